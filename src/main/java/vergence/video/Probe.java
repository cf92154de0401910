package vergence.video;

import java.nio.file.Path;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * What a video file holds.
 *
 * @param size of the whole upright picture, in stored pixels
 * @param rate in frames a second
 * @param duration in seconds
 * @param layout the one that the file's tags state, if they do
 */
public record Probe(
        Size size, double rate, double duration, @Nullable Layout layout) {
    /**
     * Looks at the file in a child JVM.
     *
     * @throws VideoException if the file cannot be used
     */
    public static Probe of(Path file) {
        return ChildJvm.run(new Task(), file, share -> {});
    }

    static final class Task implements ChildTask<Path, Probe> {
        @Override
        public Class<Path> inputType() {
            return Path.class;
        }

        @Override
        public Class<Probe> outputType() {
            return Probe.class;
        }

        @Override
        public Probe run(Path file, DoubleConsumer progress) {
            Runnable alive = () -> progress.accept(0);
            Timeline timeline = Timeline.scan(file, "file", alive);
            try (var reader = new FrameReader(file, "file", timeline, 0, alive)) {
                double rate = timeline.rate().perSecond();
                Size size = ViewGeometry.of(reader.demuxer(), reader.frame()).size();
                Layout tagged = StereoTag.of(reader.demuxer(), reader.frame()).layout();
                return new Probe(size, rate, timeline.frames() / rate, tagged);
            }
        }
    }
}

package vergence.video;

import java.util.function.DoubleConsumer;
import vergence.video.ffmpeg.Ffmpeg;

/** Finds out whether footage can be encoded, by reading it as the encoder would. */
public final class FootageCheck {
    private FootageCheck() {}

    /** Decodes every frame of the trim in a child JVM, writes no view, and throws as {@link Encoder#encode} does. */
    public static void require(EncodeRequest request) {
        RequestRules.check(request);
        ChildJvm.run(new Task(), request, share -> {});
    }

    static final class Task implements ChildTask<EncodeRequest, Integer> {
        @Override
        public Class<EncodeRequest> inputType() {
            return EncodeRequest.class;
        }

        @Override
        public Class<Integer> outputType() {
            return Integer.class;
        }

        @Override
        public Integer run(EncodeRequest request, DoubleConsumer progress) {
            Ffmpeg.quieten();
            var meter = new ProgressMeter(progress);
            try (StereoClip clip =
                    StereoClip.open(request.footage(), request.handling(), request.trim(), request.fit(), meter)) {
                for (int frame = 1; frame <= clip.frames(); frame++) {
                    clip.next();
                    meter.accept((double) frame / clip.frames());
                }
                return clip.frames();
            }
        }
    }
}

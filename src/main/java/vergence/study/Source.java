package vergence.study;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import vergence.video.Footage;
import vergence.video.Layout;
import vergence.video.Trim;

/**
 * A stereo scene: two files, one packed file with its layout, or a scene that the product renders.
 *
 * @param training shown only in training, and never in the trials
 */
public record Source(
        String name,
        @Nullable String left,
        @Nullable String right,
        @Nullable String file,
        @Nullable Layout layout,
        @Nullable String scene,
        @Nullable Double start,
        @Nullable Double duration,
        boolean training,
 Map<String, String> tags) {

    /** The files that it needs, as the study file writes them. */
    public List<String> paths() {
        return Stream.of(left, right, file).filter(Objects::nonNull).distinct().toList();
    }

    Trim trim() {
        return new Trim(start == null ? 0 : start, duration);
    }

    Footage footage(Function<String, Path> locate) {
        if (scene != null) {
            return new Footage.Rendered(scene);
        }
        if (file != null) {
            return new Footage.Packed(locate.apply(file), Objects.requireNonNull(layout));
        }
        return new Footage.Pair(
                locate.apply(Objects.requireNonNull(left)), locate.apply(Objects.requireNonNull(right)));
    }
}

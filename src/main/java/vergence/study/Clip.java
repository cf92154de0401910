package vergence.study;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import vergence.study.keys.Within;
import vergence.video.Alignment;
import vergence.video.Footage;
import vergence.video.Handling;
import vergence.video.Layout;
import vergence.video.RawFormat;
import vergence.video.Trim;

/** Footage as the study file names it (two files, one file with its layout, or a rendered scene), and how to read it. */
public record Clip(
        @Nullable String left,
        @Nullable String right,
        @Nullable String file,
        @Nullable Layout layout,
        @Nullable String scene,
        @Nullable RawFormat raw,
        boolean swapEyes,
        @Nullable Alignment alignment,
        @Within(min = 0, max = 86_400) @Nullable Double start,
        @Within(min = 0.04, max = 600) @Nullable Double duration) {

    /** False for a source all of whose clips are supplied by condition. */
    public boolean hasFootage() {
        return scene != null || !paths().isEmpty();
    }

    public boolean mono() {
        return layout == Layout.MONO;
    }

    /** The files that it needs, as the study file writes them. */
    public List<String> paths() {
        return Stream.of(left, right, file).filter(Objects::nonNull).distinct().toList();
    }

    public Trim trim() {
        return new Trim(start == null ? 0 : start, duration);
    }

    public Handling handling() {
        return new Handling(swapEyes, raw, alignment);
    }

    public Footage footage(Function<String, Path> locate) {
        if (scene != null) {
            return new Footage.Rendered(scene);
        }
        if (file != null) {
            return new Footage.Packed(locate.apply(file), Objects.requireNonNull(layout));
        }
        return new Footage.Pair(
                locate.apply(Objects.requireNonNull(left)), locate.apply(Objects.requireNonNull(right)));
    }

    Clip orTrimOf(Clip other) {
        return start != null || duration != null
                ? this
                : new Clip(left, right, file, layout, scene, raw, swapEyes, alignment, other.start, other.duration);
    }
}

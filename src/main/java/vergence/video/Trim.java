package vergence.video;

import org.jspecify.annotations.Nullable;

/** The part of a source to use, in seconds from its first frame. Without a duration it runs to the end. */
public record Trim(double start, @Nullable Double duration) {
    public static final Trim WHOLE = new Trim(0, null);
}

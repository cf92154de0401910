package vergence.video;

import org.jspecify.annotations.Nullable;

/**
 * What the researcher says about footage beyond where it lies.
 *
 * @param swapEyes whether the view that would go to the left eye is really the right one
 * @param raw set if the files are raw YUV
 */
public record Handling(
        boolean swapEyes, @Nullable RawFormat raw, @Nullable Alignment alignment) {
    public static final Handling NONE = new Handling(false, null, null);

    Alignment alignmentOrNone() {
        return alignment == null ? Alignment.NONE : alignment;
    }
}

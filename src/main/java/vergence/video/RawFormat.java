package vergence.video;

import org.jspecify.annotations.Nullable;

/**
 * What a raw YUV file cannot say about itself.
 *
 * @param width of the stored picture, which in a packed file holds both views
 * @param rate in frames a second
 * @param pixelFormat FFmpeg's name for it; {@code yuv420p} if null
 */
public record RawFormat(
        int width, int height, double rate, @Nullable String pixelFormat) {}

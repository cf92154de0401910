package vergence.video;

import org.jspecify.annotations.Nullable;

/**
 * How one view is impaired. At most one of {@code qp}, {@code crf} and {@code kbps} is set; with none the compression
 * is near-lossless.
 *
 * @param blur the sigma of a Gaussian blur, in pixels of the encoded view
 * @param downscale a factor above 1 by which the view is shrunk and then enlarged to its size again
 */
public record Encoding(
        @Nullable Integer qp,
        @Nullable Double crf,
        @Nullable Integer kbps,
        @Nullable Double blur,
        @Nullable Double downscale) {
    public static final Encoding PRISTINE = new Encoding(null, null, null, null, null);

    public static Encoding qp(int qp) {
        return new Encoding(qp, null, null, null, null);
    }
}

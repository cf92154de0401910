package vergence.video.align;

import vergence.video.frames.Picture;

/** Moves a picture down by a fraction of a row, with a six-tap Lanczos filter. */
public final class RowShift {
    /** Less than this is not worth the softening. */
    private static final double LEAST_ROWS = 0.05;

    private static final int LOBES = 3;

    private RowShift() {}

    public static Picture down(Picture picture, double rows) {
        if (Math.abs(rows) < LEAST_ROWS) {
            return picture;
        }
        var moved = new Picture(picture.width, picture.height);
        int width = picture.width;
        shift(picture.luma, moved.luma, width, rows);
        shift(picture.cb, moved.cb, width / 2, rows / 2);
        shift(picture.cr, moved.cr, width / 2, rows / 2);
        return moved;
    }

    private static void shift(byte[] from, byte[] to, int width, double rows) {
        int firstTap = (int) Math.floor(-rows) - LOBES + 1;
        double[] weights = new double[2 * LOBES];
        double total = 0;
        for (int tap = 0; tap < weights.length; tap++) {
            double distance = firstTap + tap + rows;
            weights[tap] = sinc(distance) * sinc(distance / LOBES);
            total += weights[tap];
        }
        int height = from.length / width;
        float[] sums = new float[width];
        for (int y = 0; y < height; y++) {
            for (int tap = 0; tap < weights.length; tap++) {
                int start = Math.max(0, Math.min(height - 1, y + firstTap + tap)) * width;
                float weight = (float) (weights[tap] / total);
                for (int x = 0; x < width; x++) {
                    sums[x] += weight * (from[start + x] & 0xff);
                }
            }
            for (int x = 0; x < width; x++) {
                to[y * width + x] = (byte) Math.max(0, Math.min(255, (int) (sums[x] + 0.5f)));
                sums[x] = 0;
            }
        }
    }

    private static double sinc(double x) {
        return x == 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x);
    }
}

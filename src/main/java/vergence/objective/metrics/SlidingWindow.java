package vergence.objective.metrics;

import vergence.objective.planes.OpenCv;

/**
 * Means under SSIM's Gaussian window, of pictures that arrive a row at a time.
 *
 * <p>This is quicker than OpenCV's filter, provided that the JIT makes vector code of it. Java 17 does so only
 * for short loops that use one index for all their arrays. Hence the shifted copies of a row, and the loop in two parts.
 */
final class SlidingWindow {
    private static final int SIDE = Similarity.WINDOW;
    private static final float[] WEIGHTS = OpenCv.floats(Similarity.window());

    /** The latest rows of each picture, oldest first. */
    private final float[][][] rows;

    private final float[][] shifted;
    private final float[] odd;
    private final float[][] means;

    SlidingWindow(int pictures, int width) {
        int length = paddedLength(width);
        rows = new float[pictures][SIDE][length];
        shifted = new float[SIDE / 2 + 1][length];
        odd = new float[length];
        means = new float[pictures][length];
    }

    /** With its header of four words, such an array fills whole cache lines. So neighbours align alike, and load faster. */
    static int paddedLength(int width) {
        return (width + 4 + 15) / 16 * 16 - 4;
    }

    /** Moves one picture down by a row, which the caller fills. */
    float[] nextRow(int picture) {
        float[][] latest = rows[picture];
        float[] oldest = latest[0];
        System.arraycopy(latest, 1, latest, 0, SIDE - 1);
        latest[SIDE - 1] = oldest;
        return oldest;
    }

    /** For each picture, a mean for each position where the window fits, and then padding. The next call overwrites them. */
    float[][] means() {
        float[] down = shifted[0];
        for (int picture = 0; picture < rows.length; picture++) {
            float[][] latest = rows[picture];
            weighOdd(latest[1], latest[3], latest[5], latest[7], latest[9], down);
            addEven(latest[0], latest[2], latest[4], latest[6], latest[8], latest[10], down);
            for (int step = 1; step < shifted.length; step++) {
                System.arraycopy(down, 2 * step, shifted[step], 0, down.length - 2 * step);
            }
            // The odd taps use the even shifts too, and their sum is then shifted once.
            weighOdd(down, shifted[1], shifted[2], shifted[3], shifted[4], odd);
            System.arraycopy(odd, 1, means[picture], 0, odd.length - 1);
            addEven(down, shifted[1], shifted[2], shifted[3], shifted[4], shifted[5], means[picture]);
        }
        return means;
    }

    private static void weighOdd(float[] a1, float[] b1, float[] centre, float[] b2, float[] a2, float[] sums) {
        float a = WEIGHTS[1];
        float b = WEIGHTS[3];
        float c = WEIGHTS[5];
        for (int x = 0; x < sums.length; x++) {
            sums[x] = a * (a1[x] + a2[x]) + b * (b1[x] + b2[x]) + c * centre[x];
        }
    }

    private static void addEven(float[] a1, float[] b1, float[] c1, float[] c2, float[] b2, float[] a2, float[] sums) {
        float a = WEIGHTS[0];
        float b = WEIGHTS[2];
        float c = WEIGHTS[4];
        for (int x = 0; x < sums.length; x++) {
            sums[x] += a * (a1[x] + a2[x]) + b * (b1[x] + b2[x]) + c * (c1[x] + c2[x]);
        }
    }
}

package vergence.objective.cnn;

import java.util.Arrays;
import java.util.List;

/**
 * The mean and covariance of the patches that the first convolution sees. That convolution is linear, so these give the
 * mean and variance of its outputs, which batch norm needs, without the outputs being stored.
 */
final class PatchMoments {
    private static final int TAPS = FirstLayer.TAPS;
    private static final int ROW = Cube.SIDE - 2;
    private static final int PATCHES = (Cube.FRAMES - 1) * ROW * ROW;

    private final long[] sums = new long[TAPS];
    private final long[] products = new long[TAPS * TAPS];
    private long count;

    static PatchMoments of(List<byte[]> cubes) {
        var moments = new PatchMoments();
        int[][] taps = new int[TAPS][PATCHES];
        int[] ones = new int[PATCHES];
        Arrays.fill(ones, 1);
        for (byte[] cube : cubes) {
            spread(cube, taps);
            for (int a = 0; a < TAPS; a++) {
                moments.sums[a] += dot(taps[a], ones);
                for (int b = 0; b <= a; b++) {
                    moments.products[a * TAPS + b] += dot(taps[a], taps[b]);
                }
            }
            moments.count += PATCHES;
        }
        return moments;
    }

    private static void spread(byte[] cube, int[][] taps) {
        int[] levels = new int[Cube.BYTES];
        Arrays.setAll(levels, i -> cube[i] & 0xff);
        for (int tap = 0; tap < TAPS; tap++) {
            for (int row = 0; row < PATCHES / ROW; row++) {
                int frame = row / ROW + tap / 9;
                int y = row % ROW + tap / 3 % 3;
                System.arraycopy(levels, (frame * Cube.SIDE + y) * Cube.SIDE + tap % 3, taps[tap], row * ROW, ROW);
            }
        }
    }

    /** 8,100 products of two bytes fit an int. */
    private static int dot(int[] a, int[] b) {
        int sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    PatchMoments add(PatchMoments other) {
        Arrays.setAll(sums, i -> sums[i] + other.sums[i]);
        Arrays.setAll(products, i -> products[i] + other.products[i]);
        count += other.count;
        return this;
    }

    float[] mean() {
        float[] mean = new float[TAPS];
        for (int a = 0; a < TAPS; a++) {
            mean[a] = (float) ((double) sums[a] / count * Cube.UNIT);
        }
        return mean;
    }

    float[] covariance() {
        float[] covariance = new float[TAPS * TAPS];
        for (int a = 0; a < TAPS; a++) {
            for (int b = 0; b <= a; b++) {
                double centred = (products[a * TAPS + b] - (double) sums[a] * sums[b] / count) / count;
                covariance[a * TAPS + b] = (float) (centred * Cube.UNIT * Cube.UNIT);
                covariance[b * TAPS + a] = covariance[a * TAPS + b];
            }
        }
        return covariance;
    }
}

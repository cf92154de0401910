package vergence.video.align;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import vergence.video.frames.Picture;
import vergence.video.frames.PicturePair;

/**
 * Finds by how many frames one view lags the other, from how the mean brightness of each band of rows changes from
 * frame to frame. Depth moves things along rows, so it hardly changes those means, whereas motion does.
 */
public final class DelayFinder {
    static final int MAX_OFFSET = 50;

    private static final int BANDS = 45;
    private static final int LEAST_CHANGES = 3;
    private static final double LEAST_CORRELATION = 0.3;
    /** How many times worse than the best offset every other must fit. */
    private static final double MARGIN = 1.1;

    private final List<float[]> left = new ArrayList<>();
    private final List<float[]> right = new ArrayList<>();

    public void add(PicturePair views) {
        left.add(rowMeans(views.left()));
        right.add(rowMeans(views.right()));
    }

    private static float[] rowMeans(Picture picture) {
        int width = picture.width;
        float[] means = new float[picture.height];
        for (int y = 0; y < means.length; y++) {
            int sum = 0;
            for (int i = y * width; i < (y + 1) * width; i++) {
                sum += picture.luma[i] & 0xff;
            }
            means[y] = (float) sum / width;
        }
        return means;
    }

    /**
     * The offset k, where right frame n shows the moment of left frame n + k, unless the motion does not tell.
     *
     * @param down how many rows lower the right view's picture sits
     */
    public OptionalInt offset(int down) {
        int rows = left.get(0).length - Math.abs(down);
        double[][] leftChanges = changes(left, Math.max(0, -down), rows);
        double[][] rightChanges = changes(right, Math.max(0, down), rows);
        int reach = Math.min(MAX_OFFSET, Math.min(leftChanges.length / 2, leftChanges.length - LEAST_CHANGES));
        if (reach < 1) {
            return OptionalInt.empty();
        }
        int best = 0;
        double most = -1;
        double rival = -1;
        for (int k = -reach; k <= reach; k++) {
            double fit = correlation(leftChanges, rightChanges, k);
            rival = Math.max(rival, Math.min(fit, most));
            if (fit > most) {
                most = fit;
                best = k;
            }
        }
        // At the end of the search, a better offset may lie just beyond.
        boolean clear = most >= LEAST_CORRELATION && 1 - rival > MARGIN * (1.001 - most) && Math.abs(best) < reach;
        return clear ? OptionalInt.of(best) : OptionalInt.empty();
    }

    /** For each frame but the first and each band: its change, less the band's usual change. */
    private static double[][] changes(List<float[]> means, int firstRow, int rows) {
        double[][] changes = new double[means.size() - 1][BANDS];
        double[] usual = new double[BANDS];
        for (int n = 0; n < changes.length; n++) {
            for (int row = 0; row < rows; row++) {
                double change = means.get(n + 1)[firstRow + row] - means.get(n)[firstRow + row];
                changes[n][row * BANDS / rows] += change;
                usual[row * BANDS / rows] += change / changes.length;
            }
        }
        for (double[] frame : changes) {
            for (int band = 0; band < BANDS; band++) {
                frame[band] -= usual[band];
            }
        }
        return changes;
    }

    private static double correlation(double[][] left, double[][] right, int k) {
        double both = 0;
        double leftOnly = 1e-9;
        double rightOnly = 1e-9;
        for (int n = Math.max(0, -k); n < right.length && n + k < left.length; n++) {
            for (int band = 0; band < BANDS; band++) {
                both += left[n + k][band] * right[n][band];
                leftOnly += left[n + k][band] * left[n + k][band];
                rightOnly += right[n][band] * right[n][band];
            }
        }
        return both / Math.sqrt(leftOnly * rightOnly);
    }
}

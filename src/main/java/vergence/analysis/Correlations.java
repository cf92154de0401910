package vergence.analysis;

import java.util.Arrays;
import org.apache.commons.math3.stat.correlation.KendallsCorrelation;

/** Correlations of two series of equal length. Each is NaN if a series does not vary beyond rounding error. */
public final class Correlations {
    private Correlations() {}

    public static double pearson(double[] x, double[] y) {
        if (x.length != y.length) {
            throw new IllegalArgumentException("Series of " + x.length + " and " + y.length + " values do not pair up");
        }
        if (!Numbers.varies(x) || !Numbers.varies(y)) {
            return Double.NaN;
        }
        double meanX = Numbers.mean(x);
        double meanY = Numbers.mean(y);
        double xx = 0;
        double yy = 0;
        double xy = 0;
        for (int i = 0; i < x.length; i++) {
            xx += (x[i] - meanX) * (x[i] - meanX);
            yy += (y[i] - meanY) * (y[i] - meanY);
            xy += (x[i] - meanX) * (y[i] - meanY);
        }
        return Math.max(-1, Math.min(1, xy / Math.sqrt(xx * yy)));
    }

    public static double spearman(double[] x, double[] y) {
        return pearson(ranks(x), ranks(y));
    }

    /** Kendall's tau-b. */
    public static double kendall(double[] x, double[] y) {
        return Numbers.varies(x) && Numbers.varies(y)
                ? new KendallsCorrelation().correlation(ranks(x), ranks(y))
                : Double.NaN;
    }

    /** Ties share their mean rank. Commons Math's ranking would tie only values that are equal to the last bit. */
    static double[] ranks(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        double[] rankAt = new double[sorted.length];
        int from = 0;
        for (int to = 1; to <= sorted.length; to++) {
            if (to == sorted.length || !Numbers.negligible(sorted[to] - sorted[to - 1], sorted[to])) {
                Arrays.fill(rankAt, from, to, (from + 1 + to) / 2.0);
                from = to;
            }
        }
        double[] ranks = new double[values.length];
        for (int i = 0; i < ranks.length; i++) {
            ranks[i] = rankAt[Arrays.binarySearch(sorted, values[i])];
        }
        return ranks;
    }
}

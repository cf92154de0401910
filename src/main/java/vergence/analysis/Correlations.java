package vergence.analysis;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.KendallsCorrelation;

/** Correlations of two series of equal length. Each is NaN if a series does not vary beyond rounding error. */
public final class Correlations {
    /** Insertion costs the square of a bucket, so values that crowd into one are sorted instead. */
    private static final int FULLEST_BUCKET = 1000;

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
        int[] order = order(values);
        double[] ranks = new double[values.length];
        int from = 0;
        for (int to = 1; to <= order.length; to++) {
            if (to == order.length
                    || !Numbers.negligible(values[order[to]] - values[order[to - 1]], values[order[to]])) {
                for (int i = from; i < to; i++) {
                    ranks[order[i]] = (from + 1 + to) / 2.0;
                }
                from = to;
            }
        }
        return ranks;
    }

    /**
     * The indexes of the values, from the least. Dealing them into even buckets leaves little for insertion to do. Every
     * rater's values are ranked, and with Arrays.sort in its place {@code bin/bench analysis} misses its limit of 4:
     * vs_parse is then 4.1 to 4.3.
     */
    private static int[] order(double[] values) {
        int n = values.length;

        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (double value : values) {
            least = value < least ? value : least;
            most = value > most ? value : most;
        }
        double perUnit = (n - 1) / (most - least + Numbers.ROUNDING);
        int[] next = new int[n + 1];
        for (double value : values) {
            next[(int) ((value - least) * perUnit) + 1]++;
        }
        for (int bucket = 0; bucket < n; bucket++) {
            if (next[bucket + 1] > FULLEST_BUCKET) {
                return IntStream.range(0, n)
                        .boxed()
                        .sorted(Comparator.comparingDouble(i -> values[i]))
                        .mapToInt(Integer::intValue)
                        .toArray();
            }
            next[bucket + 1] += next[bucket];
        }
        int[] order = new int[n];
        for (int i = 0; i < n; i++) {
            order[next[(int) ((values[i] - least) * perUnit)]++] = i;
        }
        for (int i = 1; i < n; i++) {
            int index = order[i];
            int place = i;
            for (; place > 0 && values[order[place - 1]] > values[index]; place--) {
                order[place] = order[place - 1];
            }
            order[place] = index;
        }
        return order;
    }
}

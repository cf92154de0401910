package vergence.analysis;

import java.util.Arrays;
import java.util.Locale;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.jspecify.annotations.Nullable;

/** Small statistics that give NaN where they are undefined, and that do not mistake rounding error for a difference. */
final class Numbers {
    /**
     * Numbers this close, relative to their size, are equal. Without it the order in which ratings were summed would
     * break ties between means, and a constant rater's rounding error would be scaled up into z-scores.
     */
    static final double ROUNDING = 1e-11;

    private Numbers() {}

    static @Nullable Double orNull(double value) {
        return Double.isFinite(value) ? value : null;
    }

    /** Whether a difference between numbers of about this size is only rounding error. */
    static boolean negligible(double difference, double size) {
        return Math.abs(difference) <= ROUNDING * Math.max(1, Math.abs(size));
    }

    static boolean varies(double[] values) {
        return Arrays.stream(values).anyMatch(value -> !negligible(value - values[0], value));
    }

    static double[] defined(double[] values) {
        return Arrays.stream(values).filter(Double::isFinite).toArray();
    }

    static double sd(double[] values) {
        return values.length < 2 ? Double.NaN : Math.sqrt(StatUtils.variance(values));
    }

    static double pearson(double[] x, double[] y) {
        if (!varies(x) || !varies(y)) {
            return Double.NaN;
        }
        return Math.max(-1, Math.min(1, new PearsonsCorrelation().correlation(x, y)));
    }

    static double spearman(double[] x, double[] y) {
        return pearson(ranks(x), ranks(y));
    }

    /** Ties share their mean rank. Commons Math's ranking would tie only values that are equal to the last bit. */
    private static double[] ranks(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        double[] rankAt = new double[sorted.length];
        int from = 0;
        for (int to = 1; to <= sorted.length; to++) {
            if (to == sorted.length || !negligible(sorted[to] - sorted[to - 1], sorted[to])) {
                Arrays.fill(rankAt, from, to, (from + 1 + to) / 2.0);
                from = to;
            }
        }
        return Arrays.stream(values)
                .map(value -> rankAt[Arrays.binarySearch(sorted, value)])
                .toArray();
    }

    static TDistribution student(int degreesOfFreedom) {
        // No random generator: nothing is sampled, and seeding one costs more than the quantile.
        return new TDistribution(null, degreesOfFreedom, 1e-12);
    }

    static String text(double value, int decimals) {
        return String.format(Locale.ROOT, "%." + decimals + "f", value);
    }

    static String count(int count, String one, String many) {
        return count + " " + (count == 1 ? one : many);
    }
}

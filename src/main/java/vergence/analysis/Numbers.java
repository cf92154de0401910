package vergence.analysis;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/** Small statistics that give NaN where they are undefined, and that do not mistake rounding error for a difference. */
final class Numbers {
    /**
     * Numbers this close, relative to their size, are equal. Without it the order in which ratings were summed would
     * break ties between means, and a constant rater's rounding error would be scaled up into z-scores.
     */
    static final double ROUNDING = 1e-11;

    private static final Map<Integer, Double> T975 = new ConcurrentHashMap<>();

    private Numbers() {}

    static @Nullable Double orNull(double value) {
        return Double.isFinite(value) ? value : null;
    }

    /** Whether a difference between numbers of about this size is only rounding error. */
    static boolean negligible(double difference, double size) {
        return Math.abs(difference) <= ROUNDING || Math.abs(difference) <= ROUNDING * Math.abs(size);
    }

    static boolean varies(double[] values) {
        for (double value : values) {
            if (!negligible(value - values[0], value)) {
                return true;
            }
        }
        return false;
    }

    static double[] defined(double[] values) {
        return Arrays.stream(values).filter(Double::isFinite).toArray();
    }

    static double sd(double[] values) {
        return values.length < 2 ? Double.NaN : Math.sqrt(StatUtils.variance(values));
    }

    static TDistribution student(double degreesOfFreedom) {
        // No random generator: nothing is sampled, and seeding one costs more than the quantile.
        return new TDistribution(null, degreesOfFreedom, 1e-12);
    }

    /** The 97.5th percentile of Student's t for whole degrees of freedom, remembered because each takes a search. */
    static double t975(int degreesOfFreedom) {
        return degreesOfFreedom < 1
                ? Double.NaN
                : T975.computeIfAbsent(
                        Math.min(degreesOfFreedom, 100_000), df -> student(df).inverseCumulativeProbability(0.975));
    }

    static double mean(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum / values.length;
    }

    static double sdOverN(double[] values) {
        double mean = mean(values);
        double squares = 0;
        for (double value : values) {
            squares += square(value - mean);
        }
        return Math.sqrt(squares / values.length);
    }

    static double square(double value) {
        return value * value;
    }

    static String text(double value, int decimals) {
        return String.format(Locale.ROOT, "%." + decimals + "f", value);
    }

    static String count(int count, String one, String many) {
        return count + " " + (count == 1 ? one : many);
    }
}

package vergence.analysis;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.apache.commons.math3.special.Erf;

/**
 * The studentized range distribution for a number of groups, which Commons Math lacks. The range of that many normal
 * values is tabulated once; each p then averages its tail over the distribution of the estimated SD.
 */
final class StudentizedRange {
    private static final double STEP = 1.0 / 32;
    private static final int WIDEST = 14 * 32;
    private static final int REACH = 9 * 32;
    private static final int SD_NODES = 400;

    /** The normal distribution function at each step from -REACH. */
    private static final double[] NORMAL = IntStream.rangeClosed(-REACH, REACH + WIDEST)
            .mapToDouble(i -> Erf.erfc(-i * STEP / Math.sqrt(2)) / 2)
            .toArray();

    private static final Map<Integer, StudentizedRange> TABULATED = new ConcurrentHashMap<>();

    /** The spline of the tail, a piece for each step. */
    private final PolynomialFunction[] rangeTail;

    static StudentizedRange of(int groups) {
        return TABULATED.computeIfAbsent(groups, StudentizedRange::new);
    }

    private StudentizedRange(int groups) {
        double[] widths = new double[WIDEST + 1];
        double[] tail = new double[WIDEST + 1];
        for (int width = 0; width <= WIDEST; width++) {
            widths[width] = width * STEP;
            // Given the least value z: all others lie above z, but not all of them within the width.
            for (int i = 0; i <= 2 * REACH; i += 4) {
                double density = Math.exp(-Numbers.square((i - REACH) * STEP) / 2) / Math.sqrt(2 * Math.PI);
                double above = Math.pow(1 - NORMAL[i], groups - 1);
                double within = Math.pow(NORMAL[i + width] - NORMAL[i], groups - 1);
                tail[width] += 4 * STEP * groups * density * (above - within);
            }
        }
        rangeTail = new SplineInterpolator().interpolate(widths, tail).getPolynomials();
    }

    /** The probability of a studentized range above {@code q}. */
    double tail(double q, int freedom) {
        return tails(freedom).applyAsDouble(q);
    }

    /** {@link #tail} for the many pairs of one test, which share the distribution of the SD. */
    DoubleUnaryOperator tails(int freedom) {
        // The trapezoid rule in the logarithm of the SD, where its density is smooth and dies away on both sides.
        double reach = 6.5 / Math.sqrt(freedom);
        double from = -reach - 20.0 / freedom;
        double step = (Math.min(reach, 2.5) - from) / SD_NODES;
        double[] sds = new double[SD_NODES + 1];
        double[] densities = new double[SD_NODES + 1];
        for (int node = 0; node <= SD_NODES; node++) {
            double log = from + node * step;
            sds[node] = Math.exp(log);
            densities[node] = Math.exp(freedom * (log - (sds[node] * sds[node] - 1) / 2));
        }
        return q -> average(q, sds, densities);
    }

    private double average(double q, double[] sds, double[] densities) {
        double sum = 0;
        double total = 0;
        for (int node = 0; node <= SD_NODES; node++) {
            double width = q * sds[node];
            total += densities[node];
            if (width < WIDEST * STEP) {
                int piece = (int) (width / STEP);
                sum += densities[node] * rangeTail[piece].value(width - piece * STEP);
            }
        }
        return Math.max(0, Math.min(1, sum / total));
    }
}

package vergence.objective;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.apache.commons.math3.util.Pair;

/**
 * Least-squares logistics. The error has local minima, so a grid of steepnesses and midpoints is tried first, and
 * Levenberg-Marquardt starts from the best midpoint at each steepness. The x values must vary.
 */
public final class LogisticFit {
    /** Per standard deviation of x, which is the unit inside this class: metrics come in any unit. */
    private static final double[] STEEPNESSES = {0.3, 1, 2, 4, 10};

    private static final int MIDPOINTS = 12;

    /** Where the best curve is one tail of a logistic, its parameters run off for ever while the error settles. */
    private static final int MOST_STEPS = 150;

    private final double centre;
    private final double unit;
    private final double[] x;
    private final double[] y;

    /** How many of c, d, a, b and the slope are free, in that order. */
    private int free;

    private Logistic best = new Logistic(0, 0, 0, 0, 0);
    private double leastError = Double.POSITIVE_INFINITY;

    private LogisticFit(double[] values, double[] y) {
        centre = StatUtils.mean(values);
        unit = Math.sqrt(StatUtils.populationVariance(values));
        x = Arrays.stream(values).map(value -> (value - centre) / unit).toArray();
        this.y = y;
    }

    public static Logistic fourParameters(double[] x, double[] y) {
        var fit = new LogisticFit(x, y);
        fit.refine(4, fit.starts(fit::withBestEnds));
        return fit.inOriginalUnits();
    }

    /** Never worse than the four-parameter curve, which is one of its starts. */
    static Logistic fiveParameters(double[] x, double[] y) {
        var fit = new LogisticFit(x, y);
        List<Logistic> starts = fit.starts(fit::withBestEnds);
        fit.refine(4, starts);
        starts.add(fit.best);
        fit.refine(5, starts);
        return fit.inOriginalUnits();
    }

    static Logistic between(double a, double b, double[] x, double[] y) {
        var fit = new LogisticFit(x, y);
        fit.refine(2, fit.starts((c, d) -> new Logistic(a, b, c, d, 0)));
        fit.refine(2, fit.starts((c, d) -> new Logistic(a, b, -c, d, 0)));
        return fit.inOriginalUnits();
    }

    private interface Shape {
        Logistic with(double steepness, double midpoint);
    }

    private List<Logistic> starts(Shape shape) {
        double low = StatUtils.min(x) - 0.5;
        double high = StatUtils.max(x) + 0.5;
        List<Logistic> starts = new ArrayList<>();
        for (double steepness : STEEPNESSES) {
            List<Logistic> tried = new ArrayList<>();
            for (int step = 0; step <= MIDPOINTS; step++) {
                tried.add(shape.with(steepness, low + (high - low) * step / MIDPOINTS));
                // An outlier stretches the range, so midpoints are also spread as the values are.
                tried.add(shape.with(steepness, StatUtils.percentile(x, 100.0 * (step + 1) / (MIDPOINTS + 2))));
            }
            starts.add(
                    tried.stream().min(Comparator.comparingDouble(this::error)).orElseThrow());
        }
        return starts;
    }

    /** With c and d given, the curve is linear in its ends. */
    private Logistic withBestEnds(double c, double d) {
        var line = new SimpleRegression();
        for (int i = 0; i < x.length; i++) {
            line.addData(Logistic.sigmoid(c * (x[i] - d)), y[i]);
        }
        return new Logistic(line.getIntercept(), line.getIntercept() + line.getSlope(), c, d, 0);
    }

    /** Also keeps the best curve seen so far. */
    private double error(Logistic curve) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            double miss = curve.at(x[i]) - y[i];
            sum += miss * miss;
        }
        if (sum < leastError) {
            leastError = sum;
            best = curve;
        }
        return Double.isNaN(sum) ? Double.POSITIVE_INFINITY : sum;
    }

    private void refine(int freeParameters, List<Logistic> starts) {
        free = freeParameters;
        for (Logistic start : starts) {
            double[] all = {start.c(), start.d(), start.a(), start.b(), start.slope()};
            try {
                new LevenbergMarquardtOptimizer()
                        .optimize(new LeastSquaresBuilder()
                                .start(Arrays.copyOf(all, free))
                                .target(y)
                                .model(point -> valuesAndSlopes(all, point))
                                .maxEvaluations(MOST_STEPS)
                                .maxIterations(MOST_STEPS)
                                .build());
            } catch (MathIllegalStateException unfinished) {
                // The best curve on the way has been kept, as it is when the search converges.
            }
        }
    }

    private Pair<RealVector, RealMatrix> valuesAndSlopes(double[] start, RealVector point) {
        double[] all = start.clone();
        System.arraycopy(point.toArray(), 0, all, 0, free);
        var curve = new Logistic(all[2], all[3], all[0], all[1], all[4]);
        error(curve);
        double[][] slopes = new double[x.length][];
        for (int i = 0; i < x.length; i++) {
            double share = Logistic.sigmoid(curve.c() * (x[i] - curve.d()));
            double rise = (curve.b() - curve.a()) * share * (1 - share);
            slopes[i] = Arrays.copyOf(
                    new double[] {rise * (x[i] - curve.d()), -rise * curve.c(), 1 - share, share, x[i]}, free);
        }
        return new Pair<>(new ArrayRealVector(curve.at(x), false), new Array2DRowRealMatrix(slopes, false));
    }

    private Logistic inOriginalUnits() {
        double slope = best.slope() / unit;
        return new Logistic(
                best.a() - slope * centre, best.b() - slope * centre, best.c() / unit, centre + best.d() * unit, slope);
    }
}

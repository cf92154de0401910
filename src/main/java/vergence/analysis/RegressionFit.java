package vergence.analysis;

import static vergence.analysis.Numbers.orNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.jspecify.annotations.Nullable;

/** Works out one {@link Regression}. */
final class RegressionFit {
    /** Predictors are collinear when the others leave less than about this share of one's variance unexplained. */
    private static final double COLLINEAR = 1e-10;

    private final String target;
    private final List<String> predictors;
    private final SharedScores shared;
    private final int n;
    private final int terms;
    private final List<String> reasons = new ArrayList<>();

    RegressionFit(ScaleResult target, List<ScaleResult> predictors) {
        this.target = target.scale();
        this.predictors = predictors.stream().map(ScaleResult::scale).toList();
        shared = new SharedScores(
                Stream.concat(Stream.of(target), predictors.stream()).toList());
        n = shared.stimuli.size();
        terms = predictors.size() + 1;
    }

    Regression result() {
        // With no more stimuli than terms the fit is exact whatever the ratings.
        reasons.addAll(shared.obstacles(terms + 1));
        if (!reasons.isEmpty()) {
            return noFit();
        }
        RealMatrix standardised = standardisedRows();
        RealMatrix products = standardised.transpose().multiply(standardised);
        if (solve(products) == null) {
            reasons.add("The scales " + String.join(", ", predictors) + " are collinear: one follows exactly from the"
                    + " rest, so their effects cannot be told apart.");
            return noFit();
        }

        double[] rated = shared.column(0);
        RealMatrix x = MatrixUtils.createRealMatrix(n, predictors.size());
        for (int predictor = 0; predictor < predictors.size(); predictor++) {
            x.setColumn(predictor, shared.column(predictor + 1));
        }
        OLSMultipleLinearRegression fit = new OLSMultipleLinearRegression();
        fit.newSampleData(rated, x.getData());
        double[] predicted = new ArrayRealVector(rated)
                .subtract(new ArrayRealVector(fit.estimateResiduals()))
                .toArray();
        List<Regression.Term> estimates = estimates(fit, rated);
        double[] heldOut = heldOut(standardised, products);
        boolean allHeldOut = Numbers.defined(heldOut).length == n;
        List<Regression.Point> points = IntStream.range(0, n)
                .mapToObj(i -> new Regression.Point(shared.stimuli.get(i), rated[i], predicted[i], orNull(heldOut[i])))
                .toList();
        if (!Numbers.varies(predicted)) {
            reasons.add("The fit predicts the same score for every stimulus, so it has no SROCC.");
        }
        return new Regression(
                target,
                predictors,
                n,
                estimates,
                orNull(Math.max(0, fit.calculateRSquared())),
                orNull(Correlations.spearman(predicted, rated)),
                allHeldOut ? orNull(Correlations.spearman(heldOut, rated)) : null,
                points,
                reasons.isEmpty() ? null : String.join(" ", reasons));
    }

    private Regression noFit() {
        return new Regression(target, predictors, n, List.of(), null, null, null, List.of(), String.join(" ", reasons));
    }

    private List<Regression.Term> estimates(OLSMultipleLinearRegression fit, double[] rated) {
        double[] estimate = fit.estimateRegressionParameters();
        double[] se = fit.estimateRegressionParametersStandardErrors();
        boolean exact = Numbers.negligible(fit.estimateRegressionStandardError(), StatUtils.mean(rated));
        if (exact) {
            reasons.add("The fit is exact, so there is no error to test the estimates against.");
        }
        List<Regression.Term> estimates = new ArrayList<>();
        for (int term = 0; term < terms; term++) {
            double p = exact
                    ? Double.NaN
                    : 2 * Numbers.student(n - terms).cumulativeProbability(-Math.abs(estimate[term] / se[term]));
            String name = term == 0 ? "intercept" : predictors.get(term - 1);
            estimates.add(new Regression.Term(name, estimate[term], exact ? 0 : se[term], orNull(p)));
        }
        return List.copyOf(estimates);
    }

    /**
     * Predicts each source from the others. Taking a source's cross-products from the total costs its own rows only,
     * where a fresh fit for each source would cost sources times stimuli.
     */
    private double[] heldOut(RealMatrix rows, RealMatrix products) {
        Map<String, List<Integer>> bySource = new LinkedHashMap<>();
        for (int i = 0; i < n; i++) {
            bySource.computeIfAbsent(shared.stimuli.get(i).source(), source -> new ArrayList<>())
                    .add(i);
        }
        double[] heldOut = new double[n];
        Arrays.fill(heldOut, Double.NaN);
        if (bySource.size() < 2) {
            reasons.add("Leaving one source out needs at least two sources.");
            return heldOut;
        }
        List<String> needed = new ArrayList<>();
        bySource.forEach((source, members) -> {
            RealMatrix rest = products;
            for (int i : members) {
                rest = rest.subtract(rows.getRowVector(i).outerProduct(rows.getRowVector(i)));
            }
            RealVector coefficients = solve(rest);
            if (coefficients == null) {
                needed.add(source);
                return;
            }
            for (int i : members) {
                heldOut[i] = rows.getRowVector(i).getSubVector(0, terms).dotProduct(coefficients);
            }
        });
        if (!needed.isEmpty()) {
            reasons.add("There is no SROCC with each source left out: without " + String.join(" or ", needed)
                    + " the remaining stimuli are too few or too alike to fit.");
        }
        return heldOut;
    }

    /** A row for each stimulus: 1, the standardised predictors, and the target. */
    private RealMatrix standardisedRows() {
        RealMatrix rows = MatrixUtils.createRealMatrix(n, terms + 1);
        rows.setColumnVector(0, new ArrayRealVector(n, 1.0));
        for (int term = 1; term < terms; term++) {
            rows.setColumn(term, StatUtils.normalize(shared.column(term)));
        }
        rows.setColumn(terms, shared.column(0));
        return rows;
    }

    /** The coefficients from the cross-products of such rows, or null if those do not determine them. */
    private @Nullable RealVector solve(RealMatrix products) {
        var solver = new LUDecomposition(products.getSubMatrix(0, terms - 1, 0, terms - 1), COLLINEAR * n).getSolver();
        return solver.isNonSingular()
                ? solver.solve(products.getColumnVector(terms).getSubVector(0, terms))
                : null;
    }
}

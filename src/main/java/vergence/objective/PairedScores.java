package vergence.objective;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import vergence.analysis.Correlations;

/** Predictions beside people's scores. A figure that is undefined is NaN, as is an interval that is not known. */
final class PairedScores {
    private final double[] predicted;
    private final double[] scores;
    private final double[] intervals;

    PairedScores(double[] predicted, double[] scores, double[] intervals) {
        this.predicted = predicted;
        this.scores = scores;
        this.intervals = intervals;
    }

    static @Nullable Double orNull(double value) {
        return Double.isFinite(value) ? value : null;
    }

    static double orNaN(@Nullable Double value) {
        return value == null ? Double.NaN : value;
    }

    /** Whether the values differ by more than rounding error. */
    static boolean varies(double[] values) {
        return !Double.isNaN(Correlations.pearson(values, values));
    }

    PairedScores rows(int[] rows) {
        return new PairedScores(pick(predicted, rows), pick(scores, rows), pick(intervals, rows));
    }

    private static double[] pick(double[] values, int[] rows) {
        double[] picked = new double[rows.length];
        Arrays.setAll(picked, i -> values[rows[i]]);
        return picked;
    }

    PairedScores through(Logistic curve) {
        return new PairedScores(curve.at(predicted), scores, intervals);
    }

    int size() {
        return scores.length;
    }

    double plcc() {
        return Correlations.pearson(predicted, scores);
    }

    double srocc() {
        return Correlations.spearman(predicted, scores);
    }

    double krocc() {
        return Correlations.kendall(predicted, scores);
    }

    double squaredError() {
        double sum = 0;
        for (int i = 0; i < size(); i++) {
            sum += miss(i) * miss(i);
        }
        return sum;
    }

    /** Over n. */
    double rmse() {
        return Math.sqrt(squaredError() / size());
    }

    double mae() {
        return IntStream.range(0, size()).mapToDouble(this::miss).sum() / size();
    }

    /** Among the scores that have an interval. */
    double outlierRatio() {
        int known = 0;
        int beyond = 0;
        for (int i = 0; i < size(); i++) {
            known += Double.isNaN(intervals[i]) ? 0 : 1;
            beyond += miss(i) > intervals[i] ? 1 : 0;
        }
        return (double) beyond / known;
    }

    private double miss(int row) {
        return Math.abs(predicted[row] - scores[row]);
    }
}

package vergence.analysis;

import static vergence.analysis.Numbers.square;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;

/** Rating = quality + bias + noise, solved by alternating projection as in ITU-T P.910 Annex E. */
final class P910Fit {
    private static final int MOST_ROUNDS = 1000;
    private static final double SETTLED = 1e-8;
    private static final double VARIANCE_FLOOR = 1e-8;
    /** Below this the floor, and no longer the ratings, sets the rater's weight. */
    private static final double COLLAPSED = Math.sqrt(VARIANCE_FLOOR);

    private static final double Z975 = 1.959963984540054;

    private final ValueMatrix ratings;
    private final double[] bias;
    private final double[] inconsistency;
    private final double[] weight;
    private final double[] quality;
    private double moved = Double.POSITIVE_INFINITY;

    P910Fit(ValueMatrix ratings) {
        this.ratings = ratings;
        bias = new double[ratings.rows];
        inconsistency = new double[ratings.rows];
        weight = new double[ratings.rows];
        quality = ratings.weightedMeans(PanelEstimate.filled(ratings.rows, 1));
        Arrays.setAll(bias, rater -> Numbers.mean(ratings.offsets(rater, quality)));
        for (int round = 0; round < MOST_ROUNDS && moved >= SETTLED; round++) {
            round();
        }
        Arrays.setAll(bias, rater -> Numbers.mean(ratings.offsets(rater, quality)));
        double meanBias = Numbers.mean(Numbers.defined(bias));
        Arrays.setAll(bias, rater -> bias[rater] - meanBias);
    }

    private void round() {
        // Each stimulus's weighted sum and its total weight lie side by side, to be fetched from memory together.
        double[] sums = new double[2 * ratings.stimuli];
        for (int rater = 0; rater < ratings.rows; rater++) {
            weigh(rater, sums);
        }
        double squares = 0;
        for (int stimulus = 0; stimulus < quality.length; stimulus++) {
            double mean = sums[2 * stimulus] / sums[2 * stimulus + 1];
            squares += Double.isNaN(mean) ? 0 : square(mean - quality[stimulus]);
            quality[stimulus] = mean;
        }
        moved = Math.sqrt(squares);
    }

    private void weigh(int rater, double[] sums) {
        int start = ratings.start(rater);
        int end = ratings.end(rater);
        // Measured from the last bias, so that one pass gives the variance without losing its digits.
        double before = bias[rater];
        double residuals = 0;
        double squares = 0;
        for (int cell = start; cell < end; cell++) {
            double residual = ratings.value(cell) - quality[ratings.stimulus(cell)] - before;
            residuals += residual;
            squares += residual * residual;
        }
        double offset = before + residuals / (end - start);
        double variance = Math.max(0, squares / (end - start) - square(offset - before));
        double share = end == start ? 0 : 1 / (variance + VARIANCE_FLOOR);
        bias[rater] = offset;
        inconsistency[rater] = Math.sqrt(variance);
        weight[rater] = share;
        for (int cell = start; cell < end; cell++) {
            sums[2 * ratings.stimulus(cell)] += share * (ratings.value(cell) - offset);
            sums[2 * ratings.stimulus(cell) + 1] += share;
        }
    }

    PanelEstimate estimate() {
        double[] ci95 = Arrays.stream(ratings.totals(weight))
                .map(total -> Z975 / Math.sqrt(total))
                .toArray();
        // A collapsed rater would lend an interval of no width to every stimulus that they rated.
        collapsed()
                .forEach(rater -> IntStream.range(ratings.start(rater), ratings.end(rater))
                        .forEach(cell -> ci95[ratings.stimulus(cell)] = Double.NaN));
        ValueMatrix unbiased = ratings.minus(bias);
        return new PanelEstimate(
                unbiased, weight, ci95, bias, inconsistency, PanelEstimate.filled(ratings.rows, Double.NaN));
    }

    void warn(RaterRemarks remarks) {
        int[] collapsed = collapsed().toArray();
        for (int rater : collapsed) {
            remarks.explain(
                    rater,
                    "The inconsistency collapsed to zero on "
                            + Numbers.count(ratings.count(rater), "stimulus", "stimuli")
                            + ", so this rater outweighs all others there.");
        }
        if (collapsed.length > 0) {
            remarks.note("The inconsistency of " + Numbers.count(collapsed.length, "rater", "raters")
                    + " collapsed to zero, as it does when ratings or raters are few. They alone decide the scores of"
                    + " their stimuli, which get no interval. The crowd method has no such fault.");
        }
        if (moved >= SETTLED) {
            remarks.note("The p910 fit did not converge in 1,000 rounds: the scores still moved by "
                    + String.format(Locale.ROOT, "%.1e", moved) + " in the last, whose result is given.");
        }
    }

    private IntStream collapsed() {
        return IntStream.range(0, ratings.rows).filter(rater -> inconsistency[rater] < COLLAPSED);
    }
}

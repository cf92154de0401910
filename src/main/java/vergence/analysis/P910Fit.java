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

    private final Values ratings;
    private final double[] bias;
    private final double[] inconsistency;
    private final double[] weight;
    private double[] quality;
    private double moved = Double.POSITIVE_INFINITY;

    P910Fit(Values ratings) {
        this.ratings = ratings;
        bias = new double[ratings.rows];
        inconsistency = new double[ratings.rows];
        weight = new double[ratings.rows];
        quality = ratings.weightedMeans(Estimate.filled(ratings.rows, 1));
        for (int round = 0; round < MOST_ROUNDS && moved >= SETTLED; round++) {
            round();
        }
        Arrays.setAll(bias, rater -> Numbers.mean(ratings.offsets(rater, quality)));
        double meanBias = Numbers.mean(Numbers.defined(bias));
        Arrays.setAll(bias, rater -> bias[rater] - meanBias);
    }

    private void round() {
        double[] sum = new double[ratings.stimuli];
        double[] total = new double[ratings.stimuli];
        for (int rater = 0; rater < ratings.rows; rater++) {
            int start = ratings.start(rater);
            int end = ratings.end(rater);
            double offsets = 0;
            for (int cell = start; cell < end; cell++) {
                offsets += ratings.value(cell) - quality[ratings.stimulus(cell)];
            }
            double offset = offsets / (end - start);
            double squares = 0;
            for (int cell = start; cell < end; cell++) {
                squares += square(ratings.value(cell) - quality[ratings.stimulus(cell)] - offset);
            }
            inconsistency[rater] = Math.sqrt(squares / (end - start));
            double share = end == start ? 0 : 1 / (squares / (end - start) + VARIANCE_FLOOR);
            weight[rater] = share;
            for (int cell = start; cell < end; cell++) {
                sum[ratings.stimulus(cell)] += share * (ratings.value(cell) - offset);
                total[ratings.stimulus(cell)] += share;
            }
        }
        double squares = 0;
        for (int stimulus = 0; stimulus < sum.length; stimulus++) {
            sum[stimulus] /= total[stimulus];
            squares += total[stimulus] > 0 ? square(sum[stimulus] - quality[stimulus]) : 0;
        }
        moved = Math.sqrt(squares);
        quality = sum;
    }

    Estimate estimate() {
        double[] ci95 = Arrays.stream(ratings.totals(weight))
                .map(total -> Z975 / Math.sqrt(total))
                .toArray();
        // A collapsed rater would lend an interval of no width to every stimulus that they rated.
        collapsed().forEach(rater -> IntStream.range(ratings.start(rater), ratings.end(rater))
                .forEach(cell -> ci95[ratings.stimulus(cell)] = Double.NaN));
        Values unbiased = ratings.map((rater, stimulus, rating) -> rating - bias[rater]);
        return new Estimate(unbiased, weight, ci95, bias, inconsistency, Estimate.filled(ratings.rows, Double.NaN));
    }

    void warn(Remarks remarks) {
        int[] collapsed = collapsed().toArray();
        for (int rater : collapsed) {
            remarks.explain(
                    rater,
                    "The inconsistency collapsed to zero on " + Numbers.count(ratings.count(rater), "stimulus", "stimuli")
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

package vergence.analysis;

import static vergence.analysis.Numbers.square;

import java.util.Arrays;

/**
 * The 95% intervals of the crowd model. A score errs by its raters' noise, by the errors in their estimated biases, and
 * by the mean bias of the whole panel, which no model can see.
 */
final class CrowdIntervals {
    private static final double MOST_BELIEF = 200;

    private CrowdIntervals() {}

    /** {@code worth} is, for each rater, how many ratings' worth of evidence their bias rests on. */
    static double[] of(ValueMatrix values, double[] weight, double[] scores, double[] worth, double biasVariance) {
        double[] total = values.totals(weight);
        double[] squares = new double[values.stimuli];
        double[] biasError = new double[values.stimuli];
        double[] unspent = new double[values.stimuli];
        double[] residuals = new double[values.stimuli];
        int raters = 0;
        for (int rater = 0; rater < values.rows; rater++) {
            if (weight[rater] == 0) {
                continue;
            }
            raters++;
            for (int cell = values.start(rater); cell < values.end(rater); cell++) {
                int stimulus = values.stimulus(cell);
                double share = weight[rater] / total[stimulus];
                squares[stimulus] += share * share;
                biasError[stimulus] += share * share / worth[rater];
                unspent[stimulus] += share * (1 - share) * (1 - 1 / worth[rater]);
                residuals[stimulus] += share * square(values.value(cell) - scores[stimulus]);
            }
        }
        double[] freedom = new double[values.stimuli];
        double[] variance = new double[values.stimuli];
        Arrays.setAll(freedom, stimulus -> unspent[stimulus] > 0 ? unspent[stimulus] / squares[stimulus] : 0);
        Arrays.setAll(variance, stimulus -> unspent[stimulus] > 0 ? residuals[stimulus] / unspent[stimulus] : 0);
        double allFreedom = Arrays.stream(freedom).sum();
        double pooled = 0;
        for (int stimulus = 0; stimulus < values.stimuli; stimulus++) {
            pooled += freedom[stimulus] * variance[stimulus] / allFreedom;
        }
        double belief = Math.min(belief(variance, freedom, pooled), allFreedom * (1 - 1.0 / values.stimuli));
        double prior = belief > 4 ? pooled * (belief - 2) / belief : pooled;

        double[] ci95 = new double[values.stimuli];
        double ofPanel = biasVariance / raters;
        for (int stimulus = 0; stimulus < values.stimuli; stimulus++) {
            double df = belief + freedom[stimulus];
            double moderated = (belief * prior + freedom[stimulus] * variance[stimulus]) / df;
            double ofNoise = moderated * (squares[stimulus] + biasError[stimulus]);
            double satterthwaite = square(ofNoise + ofPanel) / (square(ofNoise) / df + square(ofPanel) / (raters - 1));
            ci95[stimulus] = Numbers.t975((int) Math.round(Math.min(Math.max(1, satterthwaite), MOST_BELIEF)))
                    * Math.sqrt(ofNoise + ofPanel);
        }
        return ci95;
    }

    /**
     * How many degrees of freedom the pooled variance is worth to one stimulus: many if the stimuli's variances differ
     * only by chance, few if they really differ, as they do toward the ends of a scale.
     */
    private static double belief(double[] variance, double[] freedom, double pooled) {
        double excess = 0;
        double room = 0;
        for (int stimulus = 0; stimulus < variance.length; stimulus++) {
            if (freedom[stimulus] > 0) {
                excess += freedom[stimulus] * square(variance[stimulus] / pooled - 1) - 2;
                room += freedom[stimulus] + 2;
            }
        }
        return excess > 0 ? Math.min(MOST_BELIEF, 4 + 2 * room / excess) : MOST_BELIEF;
    }
}

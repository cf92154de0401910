package vergence.analysis;

import java.util.Arrays;

/**
 * What a method makes of a panel: values whose weighted means are the scores. Figures that it lacks are NaN.
 *
 * @param weight by rater, as are the bias, the inconsistency and the probability of being attentive
 * @param ci95 by stimulus
 */
@SuppressWarnings("ArrayRecordComponent") // Columns of numbers, never compared or hashed.
record PanelEstimate(
        ValueMatrix values, double[] weight, double[] ci95, double[] bias, double[] inconsistency, double[] attentive) {

    /** The means of {@code values} under these weights, with Student's interval on the effective number of raters. */
    static double[] studentIntervals(ValueMatrix values, double[] weight) {
        double[] mean = values.weightedMeans(weight);
        double[] total = values.totals(weight);
        double[] squares =
                values.totals(Arrays.stream(weight).map(Numbers::square).toArray());
        double[] variance = values.map((rater, stimulus, value) -> Numbers.square(value - mean[stimulus]))
                .weightedMeans(weight);
        double[] ci95 = new double[values.stimuli];
        Arrays.setAll(ci95, stimulus -> {
            double raters = Numbers.square(total[stimulus]) / squares[stimulus];
            return Numbers.t975((int) Math.round(raters) - 1) * Math.sqrt(variance[stimulus] / (raters - 1));
        });
        return ci95;
    }

    /** Weighted means of a method's values, with each rater's bias and inconsistency taken from the raw MOS. */
    static PanelEstimate averaging(ValueMatrix values, double[] weight, ValueMatrix ratings, double[] attentive) {
        double[] mos = new Moments(ratings).means();
        double[] bias = filled(ratings.rows, Double.NaN);
        double[] inconsistency = bias.clone();
        for (int rater = 0; rater < ratings.rows; rater++) {
            double[] offsets = ratings.offsets(rater, mos);
            bias[rater] = Numbers.mean(offsets);
            inconsistency[rater] = Numbers.sdOverN(offsets);
        }
        return new PanelEstimate(values, weight, studentIntervals(values, weight), bias, inconsistency, attentive);
    }

    static double[] filled(int size, double value) {
        double[] filled = new double[size];
        Arrays.fill(filled, value);
        return filled;
    }
}

package vergence.analysis;

import static vergence.analysis.Numbers.text;

import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** The rules of the screens. Each rejection is explained with the figures that decided it. */
final class Screening {
    /** One of n values lies at most (n-1) / sqrt(n) SD from their mean, which first reaches 2 at six. */
    private static final int FEWEST_RATERS = 6;

    private static final double BT500_OUTLYING_SHARE = 0.05;
    private static final double BT500_IMBALANCE = 0.3;
    private static final double SROCC_SDS = 2;

    private final ValueMatrix values;
    private final Moments moments;
    private final double[] correlations;
    private final RaterRemarks remarks;

    /** Rejections go into {@code remarks}; {@code correlations} are each rater's Spearman with the means. */
    Screening(ValueMatrix values, Moments moments, double[] correlations, RaterRemarks remarks) {
        this.values = values;
        this.moments = moments;
        this.correlations = correlations;
        this.remarks = remarks;
    }

    void run(Screen screen) {
        if (screen == Screen.NONE) {
            return;
        }
        long raters = IntStream.range(0, values.rows)
                .filter(rater -> values.count(rater) > 0)
                .count();
        if (raters < FEWEST_RATERS) {
            if (raters > 0) {
                remarks.note("The " + screen.id() + " screen cannot reject anybody until there are " + FEWEST_RATERS
                        + " usable raters; this scale has " + raters + ".");
            }
        } else {
            screen.rule.accept(this);
        }
    }

    void bt500() {
        for (int rater = 0; rater < values.rows; rater++) {
            bt500(rater);
        }
    }

    private void bt500(int rater) {
        int above = 0;
        int below = 0;
        for (int cell = values.start(rater); cell < values.end(rater); cell++) {
            int stimulus = values.stimulus(cell);
            double mean = moments.means()[stimulus];
            if (moments.count(stimulus) < 2 || Numbers.negligible(moments.sd(stimulus), mean)) {
                continue;
            }
            // Five-point ratings land exactly on these limits, which count as reached.
            boolean normal = Math.abs(moments.kurtosis(stimulus) - 3) <= 1 + Numbers.ROUNDING;
            double limit = (normal ? 2 : Math.sqrt(20)) - Numbers.ROUNDING;
            double distance = (values.value(cell) - mean) / moments.sd(stimulus);
            if (distance >= limit) {
                above++;
            } else if (distance <= -limit) {
                below++;
            }
        }
        int outlying = above + below;
        if (outlying == 0) {
            return;
        }
        double share = (double) outlying / values.count(rater);
        double imbalance = (double) Math.abs(above - below) / outlying;
        if (share > BT500_OUTLYING_SHARE && imbalance < BT500_IMBALANCE) {
            remarks.reject(
                    rater,
                    "Rejected by bt500: " + outlying + " of " + values.count(rater) + " values (" + text(100 * share, 1)
                            + "%, over the 5% allowed) lie far from the panel's mean, and on both sides of it: " + above
                            + " above and " + below + " below (imbalance " + text(imbalance, 2) + ", under 0.3).");
        }
    }

    void srocc() {
        double[] defined = Numbers.defined(correlations);
        double mean = StatUtils.mean(defined);
        double sd = Numbers.varies(defined) ? Numbers.sd(defined) : Double.NaN;
        for (int rater = 0; rater < values.rows; rater++) {
            double distance = (correlations[rater] - mean) / sd;
            if (Math.abs(distance) > SROCC_SDS + Numbers.ROUNDING) {
                remarks.reject(
                        rater,
                        "Rejected by srocc: the Spearman correlation with the mean scores is "
                                + text(correlations[rater], 3) + ", which is " + text(Math.abs(distance), 2) + " SD "
                                + (distance < 0 ? "below" : "above") + " the panel's mean of " + text(mean, 3) + " (SD "
                                + text(sd, 3) + "; the limit is 2 SD).");
            } else if (Double.isNaN(correlations[rater]) && values.count(rater) > 0) {
                remarks.explain(
                        rater,
                        "Kept without screening: srocc needs a correlation, and "
                                + (Numbers.varies(values.row(rater))
                                        ? "this rater's stimuli have equal mean scores or no other rater."
                                        : "this rater's values do not vary."));
            }
        }
    }
}

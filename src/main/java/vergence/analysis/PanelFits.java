package vergence.analysis;

import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * The ways in which a {@link Method} can weight and correct its values.
 *
 * @param screenedOut the raters whom the screen has rejected, who are in {@code ratings} but have no {@code values}
 * @param said takes what the fit decides about raters
 */
record PanelFits(ValueMatrix values, ValueMatrix ratings, IntPredicate screenedOut, RaterRemarks said) {
    PanelEstimate mean() {
        return PanelEstimate.averaging(
                values, PanelEstimate.filled(values.rows, 1), ratings, PanelEstimate.filled(values.rows, Double.NaN));
    }

    PanelEstimate p910() {
        P910Fit fit = new P910Fit(values);
        fit.warn(said);
        return fit.estimate();
    }

    PanelEstimate crowd() {
        CrowdFit fit = new CrowdFit(values);
        fit.report(said);
        return fit.estimate();
    }

    /** Weighted by how likely each rater is to be attentive, which the crowd model judges from the raw ratings. */
    PanelEstimate attentiveMean() {
        CrowdFit fit = new CrowdFit(ratings.without(screenedOut));
        fit.report(said);
        double[] attentive = fit.attentive();
        double[] shares = new double[values.rows];
        Arrays.setAll(shares, rater -> fit.rejects(rater) || values.count(rater) == 0 ? 0 : attentive[rater]);
        return PanelEstimate.averaging(values, shares, ratings, attentive);
    }
}

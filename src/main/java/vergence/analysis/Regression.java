package vergence.analysis;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A least-squares fit, with intercept, of one scale's scores on those of others. All are first turned so that higher is
 * better.
 *
 * @param n the stimuli that have a score on every one of the scales
 * @param terms the intercept and then the predictors; empty if there is no fit
 * @param srocc the Spearman correlation of the predicted with the rated scores
 * @param heldOutSrocc the same over all stimuli, each predicted by a fit that left its source out
 * @param reason why the fit or one of its figures is missing, if so
 */
public record Regression(
        String target,
        List<String> predictors,
        int n,
        List<Term> terms,
        @Nullable Double r2,
        @Nullable Double srocc,
        @Nullable Double heldOutSrocc,
        List<Point> points,
        @Nullable String reason) {

    /** A coefficient, its standard error, and the two-sided p of Student's t against zero. */
    public record Term(
            String term,
            double estimate,
            double se,
            @Nullable Double p) {}

    /**
     * A stimulus's score on the target scale beside its predictions.
     *
     * @param heldOut the prediction of the fit that left this stimulus's source out
     */
    public record Point(
            RatedStimulus stimulus,
            double rated,
            double predicted,
            @Nullable Double heldOut) {}

    /** Scales that are too short, constant or collinear give a result with a reason and no terms. */
    public static Regression of(ScaleResult target, List<ScaleResult> predictors) {
        if (predictors.isEmpty()) {
            throw new IllegalArgumentException("A regression of " + target.scale() + " needs at least one predictor");
        }
        return new RegressionFit(target, predictors).result();
    }
}

package vergence.objective;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How well some metrics predict people's scores on one scale. What is undefined is null.
 *
 * @param contests each pair of metrics that share enough stimuli, once
 */
public record Evaluation(List<MetricResult> metrics, List<Contest> contests) {
    /** The same samples always give the same result: the bootstrap is seeded. */
    public static Evaluation of(List<String> metrics, List<Sample> samples) {
        return new Evaluator(samples).evaluate(metrics);
    }

    /**
     * One rated stimulus.
     *
     * @param source its series in charts; may be empty
     * @param metrics its value on those metrics that it has
     * @param subsets those that it belongs to
     */
    public record Sample(
            String stimulus,
            String source,
            double score,
            @Nullable Double ci95,
            Map<String, Double> metrics,
            List<Subset> subsets) {}

    /** Some of the stimuli, such as those whose symmetry ({@code by}) is asymmetric ({@code level}). */
    public record Subset(String by, String level) {}

    /** A figure with its 95% percentile bootstrap interval, if there are enough stimuli for one. */
    public record Estimate(
            double value, @Nullable Double low, @Nullable Double high) {}

    /** The metric after a least-squares curve. The intervals hold the curve fixed. */
    public record Fit(
            Logistic curve,
            @Nullable Estimate plcc,
            @Nullable Estimate rmse,
            @Nullable Estimate mae,
            @Nullable Estimate outlierRatio) {}

    /** A subset's figures, under the four-parameter curve of all the stimuli. */
    public record Split(
            Subset subset,
            int n,
            @Nullable Double plcc,
            @Nullable Double srocc,
            @Nullable Double krocc,
            @Nullable Double rmse) {}

    /**
     * One metric against the scores.
     *
     * @param reason why something is missing
     */
    public record MetricResult(
            String metric,
            int n,
            @Nullable Estimate srocc,
            @Nullable Estimate krocc,
            @Nullable Fit fourParameters,
            @Nullable Fit fiveParameters,
            List<Split> splits,
            @Nullable String reason) {}

    /**
     * Two metrics on the stimuli that both have.
     *
     * @param sroccGain the size of the first one's SROCC less that of the second one's
     * @param p of the gain, by the paired bootstrap
     * @param f the second one's squared error over the first one's, after the four-parameter curves
     * @param better the one with the larger SROCC, if p is under 0.05
     */
    public record Contest(
            String first,
            String second,
            int n,
            Estimate sroccGain,
            double p,
            @Nullable Double f,
            @Nullable Double fTestP,
            @Nullable String better) {}
}

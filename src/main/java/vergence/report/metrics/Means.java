package vergence.report.metrics;

import org.jspecify.annotations.Nullable;
import vergence.objective.MetricScore;

/** A metric's means over frames. A metric that scores the views together has none for each view. */
public record Means(@Nullable Double left, @Nullable Double right, double mean) {
    public static Means of(MetricScore score) {
        return new Means(score.left(), score.right(), score.mean());
    }
}

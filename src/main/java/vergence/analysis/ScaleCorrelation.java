package vergence.analysis;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The Spearman correlation of two scales, each turned so that higher is better.
 *
 * @param n the stimuli that have a score on both
 * @param reason why there is no correlation, if there is none
 */
public record ScaleCorrelation(
        String first,
        String second,
        int n,
        @Nullable Double srocc,
        @Nullable String reason) {
    /** Two stimuli always correlate perfectly. */
    static final int FEWEST_STIMULI = 3;

    public static ScaleCorrelation between(ScaleResult first, ScaleResult second) {
        SharedScores shared = new SharedScores(List.of(first, second));
        List<String> obstacles = shared.obstacles(FEWEST_STIMULI);
        return new ScaleCorrelation(
                first.scale(),
                second.scale(),
                shared.stimuli.size(),
                obstacles.isEmpty() ? Numbers.orNull(Correlations.spearman(shared.column(0), shared.column(1))) : null,
                obstacles.isEmpty() ? null : String.join(" ", obstacles));
    }

    /** Each pair once: the upper triangle of the matrix, row by row. */
    public static List<ScaleCorrelation> among(List<ScaleResult> scales) {
        List<ScaleCorrelation> pairs = new ArrayList<>();
        for (int first = 0; first < scales.size(); first++) {
            for (int second = first + 1; second < scales.size(); second++) {
                pairs.add(between(scales.get(first), scales.get(second)));
            }
        }
        return List.copyOf(pairs);
    }
}

package vergence.panel;

import java.util.List;
import org.jspecify.annotations.Nullable;
import vergence.study.Attention;
import vergence.study.RatingKind;

/**
 * Whether a participant's data can be used, and whether they should be paid. Any doubt costs the data; only what an
 * honest participant would hardly do costs the pay.
 */
record AttentionVerdict(boolean usable, boolean paid, List<String> reasons) {
    /** A rated trial outside training. Its scores are in the order of the group's scales. */
    record Rated(
            Trial.Kind kind,
            int session,
            long stimulus,
            int label,
            List<Double> scores,
            @Nullable Integer responseMilliseconds,
            boolean disturbed) {}

    static AttentionVerdict unfinished(String reason) {
        return new AttentionVerdict(false, false, List.of(reason));
    }

    static AttentionVerdict of(List<Rated> trials, int earlyRatings, Attention rules, RatingKind kind) {
        return new AttentionRules(trials, rules, kind).verdict(earlyRatings);
    }
}

package vergence.study;

import java.util.List;
import vergence.study.keys.Default;
import vergence.study.keys.KeyRules;
import vergence.study.keys.Within;

/**
 * How attention is checked while a participant rates. Counts are for each session, and 0 switches a check off.
 *
 * @param gold pairs of a best and a worst clip
 * @param goldConditions the best and the worst condition; empty to choose them by PSNR
 * @param minResponseSeconds the least median time to answer, below which a participant is rushing
 * @param playback whether a clip that played badly is repeated, and then flagged
 * @param maxDropped the share of a clip's frames that may be dropped or late
 * @param maxDisturbed the share of a participant's trials that may be interrupted or flagged
 */
public record Attention(
        @Default(value = "2", off = "0") @Within(min = 0, max = 20)
        int repeats,

        @Default(value = "1", off = "0") @Within(min = 0, max = 20)
        int gold,

        @Default("[]") List<String> goldConditions,

        @Default(value = "2", off = "0") @Within(min = 0, max = 20)
        int traps,

        @Default(value = "true", off = "false") boolean straightLining,

        @Default(value = "0.5", off = "0") @Within(min = 0, max = 60)
        double minResponseSeconds,

        @Default(value = "true", off = "false") boolean playback,
        @Default("0.1") @Within(min = 0, max = 1) double maxDropped,
        @Default("0.25") @Within(min = 0, max = 1) double maxDisturbed,

        @Default(value = "10", off = "0") @Within(min = 0, max = 120)
        double breakMinutes) {
    /** The most trials that these checks add to each session. */
    public int extraTrials() {
        return repeats + 2 * gold + traps;
    }

    void check(Design design) {
        if (!goldConditions.isEmpty()) {
            String key = "attention.gold_conditions";
            KeyRules.require(
                    goldConditions.size() == 2
                            && design.sessionPlans().stream()
                                    .anyMatch(session -> session.conditions().containsAll(goldConditions))
                            && !goldConditions.get(0).equals(goldConditions.get(1)),
                    key,
                    "name two conditions of one session: the best, then the worst.");
        }
    }
}

package vergence.study;

import java.util.List;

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
        int repeats,
        int gold,
        List<String> goldConditions,
        int traps,
        boolean straightLining,
        double minResponseSeconds,
        boolean playback,
        double maxDropped,
        double maxDisturbed,
        double breakMinutes) {
    private static final int MAX_OF_A_KIND = 20;

    /** The most trials that these checks add to each session. */
    public int extraTrials() {
        return repeats + 2 * gold + traps;
    }

    void check(Design design) {
        KeyRules.range("attention.repeats", repeats, 0, MAX_OF_A_KIND);
        KeyRules.range("attention.gold", gold, 0, MAX_OF_A_KIND);
        KeyRules.range("attention.traps", traps, 0, MAX_OF_A_KIND);
        KeyRules.range("attention.min_response_seconds", minResponseSeconds, 0, 60);
        KeyRules.range("attention.max_dropped", maxDropped, 0, 1);
        KeyRules.range("attention.max_disturbed", maxDisturbed, 0, 1);
        KeyRules.range("attention.break_minutes", breakMinutes, 0, 120);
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

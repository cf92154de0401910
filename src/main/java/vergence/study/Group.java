package vergence.study;

import java.util.List;
import vergence.study.keys.Default;
import vergence.study.keys.Within;

/**
 * Participants who rate the same scales.
 *
 * @param target how many finished participants the researcher wants
 */
public record Group(
        String name,
        List<String> scales,
        @Default("15") @Within(min = 1, max = 1_000_000) int target) {}

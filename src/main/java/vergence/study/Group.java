package vergence.study;

import java.util.List;

/**
 * Participants who rate the same scales.
 *
 * @param target how many finished participants the researcher wants
 */
public record Group(String name, List<String> scales, int target) {}

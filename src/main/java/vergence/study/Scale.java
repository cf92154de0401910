package vergence.study;

import java.util.List;
import vergence.study.keys.Default;

/**
 * One question asked of each stimulus, and how its answers are scored.
 *
 * @param name the short name in exports, such as SVQ; participants see the title instead
 * @param labels five, from worst to best
 */
public record Scale(
        String name,
        String title,
        @Default("How would you rate the clip?") String question,

        @Default("[\"Bad\", \"Poor\", \"Fair\", \"Good\", \"Excellent\"]")
        List<String> labels,

        @Default("mos") String method,
        @Default("bt500") String screen) {}

package vergence.study;

import java.util.List;

/**
 * One question asked of each stimulus, and how its answers are scored.
 *
 * @param name the short name in exports, such as SVQ; participants see the title instead
 * @param labels five, from worst to best
 */
public record Scale(String name, String title, String question, List<String> labels, String method, String screen) {}

package vergence.study;

import java.util.List;
import vergence.study.keys.Default;

/**
 * One of the sessions that each participant takes in turn. It holds the reference of each of its conditions.
 *
 * @param instructions shown before it; may be empty
 */
public record SessionPlan(String name, @Default("") String instructions, List<String> conditions) {}

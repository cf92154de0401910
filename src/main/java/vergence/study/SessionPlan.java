package vergence.study;

import java.util.List;

/**
 * One of the sessions that each participant takes in turn. It holds the reference of each of its conditions.
 *
 * @param instructions shown before it; may be empty
 */
public record SessionPlan(String name, String instructions, List<String> conditions) {}

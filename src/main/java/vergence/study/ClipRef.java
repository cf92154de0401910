package vergence.study;

import org.jspecify.annotations.Nullable;

/**
 * A clip and its place in the design.
 *
 * @param condition null for the source's own clip
 */
public record ClipRef(String source, @Nullable String condition, Clip clip) {}

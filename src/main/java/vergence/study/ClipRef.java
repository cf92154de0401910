package vergence.study;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A clip and its place in the design.
 *
 * @param condition null for the source's own clip
 */
public record ClipRef(String source, @Nullable String condition, Clip clip) {
    boolean isAt(String otherSource, @Nullable String otherCondition) {
        return source.equals(otherSource) && Objects.equals(condition, otherCondition);
    }

    boolean inPlaceOf(ClipRef other) {
        return isAt(other.source, other.condition);
    }
}

package vergence.study;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import vergence.study.keys.Default;
import vergence.video.Encoding;

/**
 * How each eye's view is encoded. With one of the two left out, the other is shown to both eyes, in 2D.
 *
 * @param supplied each source brings a clip of its own for this condition; with neither eye's encoding given, that clip
 *     is delivered as it is
 */
public record Condition(
        String name,
        @Nullable Encoding left,
        @Nullable Encoding right,
        boolean reference,
        boolean supplied,
        @Default("{}") Map<String, String> tags) {

    /** Which of the source's views are shown. */
    public enum Shows {
        BOTH,
        LEFT,
        RIGHT
    }

    public Shows shows() {
        if ((left == null) == (right == null)) {
            return Shows.BOTH;
        }
        return left == null ? Shows.RIGHT : Shows.LEFT;
    }

    public boolean flat() {
        return shows() != Shows.BOTH;
    }

    boolean deliveredAsSupplied() {
        return left == null && right == null;
    }
}

package vergence.study;

import org.jspecify.annotations.Nullable;
import vergence.video.Encoding;

/** How each eye's view is encoded. With one of the two left out, the other is shown to both eyes, in 2D. */
public record Condition(
        String name, @Nullable Encoding left, @Nullable Encoding right, boolean reference) {
    public boolean flat() {
        return left == null || right == null;
    }
}

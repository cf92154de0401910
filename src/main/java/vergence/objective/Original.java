package vergence.objective;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import vergence.video.Footage;
import vergence.video.Handling;
import vergence.video.Size;
import vergence.video.Trim;

/**
 * An unimpaired stereo clip: what metrics compare with, and what features describe.
 *
 * @param fit the box into which it is scaled as for encoding; null for a pair of files that are read as stored
 */
public record Original(
        Footage footage,
        Handling handling,
        Trim trim,
        @Nullable Size fit) {

    public static Original files(Path left, Path right, @Nullable Size fit) {
        return new Original(new Footage.Pair(left, right), Handling.NONE, Trim.WHOLE, fit);
    }
}

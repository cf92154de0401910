package vergence.platform;

import java.time.Instant;
import java.util.List;

/** A bean that keeps ids from the {@link MediaStore}. Files that no such bean names are deleted after a while. */
public interface MediaUser {
    /** Called inside a transaction. */
    List<String> mediaInUse();

    /** A chance to drop, just before, what is only cached and was made before the limit. */
    default void releaseUnusedBefore(Instant limit) {}
}

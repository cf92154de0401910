package vergence.platform;

import java.util.List;

/** A bean that keeps ids from the {@link MediaStore}. Files that no such bean names are deleted after a while. */
public interface MediaUser {
    /** Called inside a transaction. */
    List<String> mediaInUse();
}

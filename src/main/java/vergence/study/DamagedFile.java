package vergence.study;

import java.util.List;
import org.jspecify.annotations.Nullable;
import vergence.platform.Damage;

/**
 * One of a study's views or uploads that does not match its checksum.
 *
 * @param path an upload's path in the study file; null for a view
 * @param stimuli those that show a view; empty for an upload
 * @param failure why it could not be made again; null while that is still being tried
 */
public record DamagedFile(
        String sha256,
        Damage damage,
        @Nullable String path,
        List<String> stimuli,
        @Nullable String failure) {

    /** As it begins a sentence. */
    public String title() {
        return path != null ? "The upload " + path : "A view of " + String.join(", ", stimuli);
    }
}

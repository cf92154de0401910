package vergence.platform;

import io.smallrye.config.ConfigMapping;
import java.nio.file.Path;
import java.util.Optional;

/** Each is also an environment variable: publicUrl is VERGENCE_PUBLIC_URL. */
@ConfigMapping(prefix = "vergence")
public interface Settings {
    Path dataDir();

    /** Whether to add the demo studies. */
    boolean demo();

    /** Used only to create the first account. */
    Optional<String> adminPassword();

    /** The address that participants use, where it differs from the one in the researcher's browser. */
    Optional<String> publicUrl();
}

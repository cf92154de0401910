package vergence.platform;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.nio.file.Path;
import java.util.Optional;

/** Each is also an environment variable: publicUrl is VERGENCE_PUBLIC_URL. */
@ConfigMapping(prefix = "vergence")
public interface Settings {
    Path dataDir();

    /** Whether to add the demo studies. */
    boolean demo();

    Role role();

    /** How many times one address may join studies in ten minutes. */
    @WithDefault("500")
    int joinsPerAddress();

    /** Used only to create the first account. */
    Optional<String> adminPassword();

    /** The address that participants use, where it differs from the one in the researcher's browser. */
    Optional<String> publicUrl();
}

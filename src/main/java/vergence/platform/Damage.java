package vergence.platform;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;

/** How a stored file fails to be what its id says. */
public enum Damage {
    MISSING,
    /** Cut short, or changed in any other way. */
    ALTERED,
    UNREADABLE;

    static Optional<Damage> of(Path file, String id) {
        try {
            return Hashes.of(file).equals(id) ? Optional.empty() : Optional.of(ALTERED);
        } catch (NoSuchFileException e) {
            return Optional.of(MISSING);
        } catch (IOException e) {
            return Optional.of(UNREADABLE);
        }
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}

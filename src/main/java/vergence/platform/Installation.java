package vergence.platform;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An installation's database and media, as a command reaches them whether or not its server is running. */
public final class Installation implements AutoCloseable {
    private final Path folder;
    private final DatabaseAddress database;
    private final @Nullable DataDirectory claim;
    private final @Nullable EmbeddedDatabase started;

    private Installation(
            Path folder, DatabaseAddress database, @Nullable DataDirectory claim, @Nullable EmbeddedDatabase started) {
        this.folder = folder;
        this.database = database;
        this.claim = claim;
        this.started = started;
    }

    /** One that exists already. A server that is running keeps running. */
    public static Installation open(Path folder) throws IOException {
        Optional<DatabaseAddress> external = ExternalDatabase.fromEnvironment();
        if (!Files.exists(folder.resolve(external.isPresent() ? "lock" : "postgres"))) {
            throw Problem.invalid(
                    folder
                            + " holds no Vergence installation. Name its folder with --data-dir, and set the same VERGENCE_ variables as for its server.");
        }
        Optional<DatabaseAddress> reachable =
                external.isPresent() ? external : EmbeddedDatabase.running(folder.toRealPath());
        return reachable.isPresent()
                ? new Installation(folder.toRealPath(), reachable.get(), null, null)
                : start(folder);
    }

    /** For sole use, and made if it is missing. Its database is one that this version's migrations can run in. */
    public static Installation claim(Path folder) throws IOException {
        Installation installation = start(folder);
        try {
            SchemaCheck.require(installation.database);
            return installation;
        } catch (RuntimeException e) {
            installation.close();
            throw e;
        }
    }

    private static Installation start(Path folder) throws IOException {
        Optional<DatabaseAddress> external = ExternalDatabase.fromEnvironment();
        DataDirectory claim = DataDirectory.claim(folder);
        if (external.isPresent()) {
            return new Installation(claim.path(), external.get(), claim, null);
        }
        EmbeddedDatabase embedded = EmbeddedDatabase.start(claim);
        return new Installation(claim.path(), embedded.address(), claim, embedded);
    }

    public Path folder() {
        return folder;
    }

    /** Whether an installation lies wholly in its folder, as no variable names an external database or a bucket. */
    public static boolean selfContained() {
        return ExternalDatabase.url().isEmpty()
                && BucketSettings.from(System.getenv()).isEmpty();
    }

    public DatabaseAddress database() {
        return database;
    }

    public MediaFiles media() throws IOException {
        MediaFiles media = MediaFiles.of(folder);
        try {
            media.check();
        } catch (RuntimeException e) {
            throw Problem.unavailable("Cannot use the media store: " + e.getMessage());
        }
        return media;
    }

    @Override
    public void close() throws IOException {
        if (started != null) {
            started.close();
        }
        if (claim != null) {
            claim.close();
        }
    }
}

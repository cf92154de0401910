package vergence.platform.backup;

import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import vergence.platform.DatabaseAddress;
import vergence.platform.DurableFiles;
import vergence.platform.Problem;

/** Runs the server's migrations without the server. */
final class Migrations {
    private static final String FOLDER = "db/migration/";

    private Migrations() {}

    static void runUpTo(String version, DatabaseAddress database) throws IOException {
        Path scripts = Files.createTempDirectory("vergence-migrations");
        try {
            unpack(scripts);
            Flyway flyway = Flyway.configure()
                    .dataSource(database.jdbcUrl(), database.user(), database.password())
                    .locations("filesystem:" + scripts)
                    .target(version)
                    .load();
            flyway.migrate();
            if (!flyway.info().current().getVersion().getVersion().equals(version)) {
                throw Problem.conflict(
                        "That database has been used by a newer Vergence than the backup's. Restore into an empty one.");
            }
        } catch (FlywayException e) {
            throw Problem.invalid(
                    "The backup's tables cannot be made; it may be from a newer Vergence. " + e.getMessage());
        } finally {
            DurableFiles.deleteTree(scripts);
        }
    }

    /** Flyway cannot list a folder through the packaged application's class loader. */
    private static void unpack(Path scripts) throws IOException {
        URL first = Objects.requireNonNull(Migrations.class.getResource("/" + FOLDER + "V1__platform.sql"));
        JarURLConnection connection = (JarURLConnection) first.openConnection();
        connection.setUseCaches(false);
        try (JarFile jar = connection.getJarFile()) {
            for (JarEntry entry : jar.stream()
                    .filter(each -> each.getName().matches(FOLDER + "\\w+\\.sql"))
                    .toList()) {
                Files.copy(
                        jar.getInputStream(entry),
                        scripts.resolve(entry.getName().substring(FOLDER.length())));
            }
        }
    }
}

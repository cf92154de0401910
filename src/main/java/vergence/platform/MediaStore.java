package vergence.platform;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.hibernate.Session;

/** Immutable files, each named by the SHA-256 of its content. A file is visible only once it is whole and on disk. */
@Singleton
public class MediaStore {
    private final EntityManager database;
    private final MediaFiles files;
    private final Path scratch;

    MediaStore(Settings settings, EntityManager database) throws IOException {
        this.database = database;
        files = MediaFiles.of(settings.dataDir());
        scratch = settings.dataDir().resolve("scratch");
        // Whatever is here belonged to work that a stop cut short.
        DurableFiles.deleteTree(scratch);
        Files.createDirectories(scratch);
    }

    /** A new folder from which {@link #put} can take files without copying. The caller deletes it. */
    public Path newScratchFolder() throws IOException {
        return Files.createTempDirectory(scratch, null);
    }

    /** Moves a file under the data directory into the store, and returns its id. */
    public String put(Path file) throws IOException {
        String id = Hashes.of(file);
        QuarkusTransaction.requiringNew()
                .run(() -> database.createNativeQuery(
                                "insert into media values (?1, now()) on conflict (id) do update set stored_at = now()")
                        .setParameter(1, id)
                        .executeUpdate());
        files.put(id, file);
        return id;
    }

    List<String> storedBefore(Instant limit) {
        return QuarkusTransaction.requiringNew()
                .call(() -> database.unwrap(Session.class)
                        .createNativeQuery("select id from media where stored_at < ?1", String.class)
                        .setParameter(1, limit)
                        .getResultList());
    }

    /** The row stays locked until the file is gone, so a {@link #put} of the same content comes wholly before or after. */
    void deleteIfStoredBefore(String id, Instant limit) {
        QuarkusTransaction.requiringNew().call(() -> {
            int rows = database.createNativeQuery("delete from media where id = ?1 and stored_at < ?2")
                    .setParameter(1, id)
                    .setParameter(2, limit)
                    .executeUpdate();
            if (rows > 0) {
                files.delete(id);
            }
            return rows;
        });
    }

    /** With a bucket, the first call on each node downloads the file. */
    public Path file(String id) {
        return files.file(id);
    }

    void check() {
        files.check();
    }
}

package vergence.platform;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Query;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.hibernate.Session;

/** Immutable files, each named by the SHA-256 of its content. A file is visible only once it is whole and on disk. */
@Singleton
public class MediaStore {
    private final EntityManager database;
    private final MediaFiles files;
    private final DamageRegister damage;
    private final IntactFiles intact;
    private final Path scratch;

    MediaStore(Settings settings, EntityManager database, DamageRegister damage) throws IOException {
        this.database = database;
        this.damage = damage;
        files = MediaFiles.of(settings.dataDir());
        intact = new IntactFiles(files, damage::found);
        scratch = settings.dataDir().resolve("scratch");
        // Whatever is here belonged to work that a stop cut short.
        DurableFiles.deleteTree(scratch);
        Files.createDirectories(scratch);
    }

    /** A new folder from which {@link #put} can take files without copying. The caller deletes it. */
    public Path newScratchFolder() throws IOException {
        return Files.createTempDirectory(scratch, null);
    }

    /** Moves a file under the data directory into the store, and returns its id. That mends a damaged one. */
    public String put(Path file) throws IOException {
        String id = Hashes.of(file);
        QuarkusTransaction.requiringNew()
                .run(() -> database.createNativeQuery(
                                "insert into media values (?1, now()) on conflict (id) do update set stored_at = now()")
                        .setParameter(1, id)
                        .executeUpdate());
        files.put(id, file);
        intact.forget(id);
        damage.whole(id);
        return id;
    }

    List<String> storedBefore(Instant limit) {
        return QuarkusTransaction.requiringNew()
                .call(() -> database.unwrap(Session.class)
                        .createNativeQuery("select id from media where stored_at < ?1", String.class)
                        .setParameter(1, limit)
                        .getResultList());
    }

    void deleteIfStoredBefore(String id, Instant limit) {
        delete(
                id,
                () -> database.createNativeQuery("delete from media where id = ?1 and stored_at < ?2")
                        .setParameter(2, limit));
    }

    /** Not if the same content has been stored again since. */
    void deleteIfDamaged(String id) {
        delete(id, () -> database.createNativeQuery("delete from media where id = ?1 and stored_at < damaged_at"));
    }

    /** The row stays locked until the file is gone, so a {@link #put} of the same content comes wholly before or after. */
    private void delete(String id, Supplier<Query> deletion) {
        QuarkusTransaction.requiringNew().call(() -> {
            int rows = deletion.get().setParameter(1, id).executeUpdate();
            if (rows > 0) {
                files.delete(id);
            }
            return rows;
        });
    }

    /**
     * The first call on each node reads the whole file, and with a bucket downloads it.
     *
     * @throws DamagedMediaException if it does not match its checksum, which also queues its repair
     */
    public Path file(String id) {
        return intact.file(id);
    }

    /** As {@link #file}, but read afresh, since a failing disk changes neither a file's size nor its date. */
    public Path recheckedFile(String id) {
        intact.forget(id);
        return intact.file(id);
    }

    /** Reads what the store itself holds, and registers the outcome. */
    public Optional<Damage> verify(String id) throws IOException {
        Optional<Damage> found = files.inspect(id);
        if (found.isPresent()) {
            intact.forget(id);
            damage.found(id, found.get());
        } else {
            damage.whole(id);
        }
        return found;
    }

    /** Mends a bucket's object from this node's copy, and returns whether there was a whole one. */
    public boolean mendFromCopy(String id) throws IOException {
        Path folder = newScratchFolder();
        try {
            return put(Files.copy(files.intactFile(id), folder.resolve(id))).equals(id);
        } catch (DamagedMediaException noCopy) {
            return false;
        } finally {
            DurableFiles.deleteTree(folder);
        }
    }

    void check() {
        files.check();
    }
}

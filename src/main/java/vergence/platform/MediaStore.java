package vergence.platform;

import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Immutable files, each named by the SHA-256 of its content. A file is visible only once it is whole and on disk. */
@Singleton
public class MediaStore {
    private final Path media;
    private final Path scratch;

    MediaStore(Settings settings) throws IOException {
        media = Files.createDirectories(settings.dataDir().resolve("media"));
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
        DurableFiles.move(file, file(id));
        return id;
    }

    public Path file(String id) {
        return media.resolve(id.substring(0, 2)).resolve(id);
    }
}

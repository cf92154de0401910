package vergence.platform;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/** Where the media's bytes lie: a folder, or the bucket that VERGENCE_S3_BUCKET names. It needs no running server. */
public interface MediaFiles {
    static MediaFiles of(Path dataDirectory) throws IOException {
        Optional<BucketSettings> bucket = BucketSettings.from(System.getenv());
        return bucket.isEmpty()
                ? new MediaFolder(dataDirectory.resolve("media"))
                : new MediaBucket(bucket.get(), new MediaFolder(dataDirectory.resolve("media-cache")));
    }

    /** Takes the file away, and returns once it is durable. It must lie under the data directory. */
    void put(String id, Path file) throws IOException;

    /** A local path, whose content may be damaged. There is no file at it if the store lacks the id. */
    Path file(String id);

    /**
     * A local path, whose content has just been read and matches the id.
     *
     * @throws DamagedMediaException if there is no such content to be had
     */
    default Path intactFile(String id) {
        Path file = file(id);
        Optional<Damage> damage = Damage.of(file, id);
        if (damage.isPresent()) {
            throw new DamagedMediaException(id, damage.get());
        }
        return file;
    }

    /** Reads what the store itself holds, and never this node's copy of it. */
    default Optional<Damage> inspect(String id) throws IOException {
        return Damage.of(file(id), id);
    }

    void delete(String id) throws IOException;

    /** Throws if the store cannot be reached. */
    void check();
}

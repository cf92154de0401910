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

    /** A local path to read. There is no file at it if the store lacks the id. */
    Path file(String id);

    void delete(String id) throws IOException;

    /** Throws if the store cannot be reached. */
    void check();
}

package vergence.platform;

import io.quarkus.arc.All;
import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Frees the disk space of deleted studies, replaced clips and abandoned uploads. */
@Singleton
public class MediaSweep {
    /** A file is stored before the row that names it, and a slow job may hold one for hours. */
    private static final Duration GRACE = Duration.ofDays(1);

    private static final Duration UPLOAD_PATIENCE = Duration.ofDays(7);

    private final MediaStore media;
    private final PartialUploads uploads;
    private final List<MediaUser> users;

    MediaSweep(MediaStore media, PartialUploads uploads, @All List<MediaUser> users) {
        this.media = media;
        this.uploads = uploads;
        this.users = users;
    }

    /** Takes the time from the database, which stamps the files. */
    void run(Instant now) throws IOException {
        Instant limit = now.minus(GRACE);
        Set<String> inUse = QuarkusTransaction.requiringNew().call(() -> {
            users.forEach(user -> user.releaseUnusedBefore(limit));
            return inUse();
        });
        for (String id : media.storedBefore(limit)) {
            if (!inUse.contains(id)) {
                media.deleteIfStoredBefore(id, limit);
            }
        }
        uploads.deleteUntouchedSince(Instant.now().minus(UPLOAD_PATIENCE));
    }

    /** Deletes at once a damaged file that has been replaced, so that no backup or check goes on naming it. */
    public void discardReplaced(String id) {
        if (!QuarkusTransaction.requiringNew().call(this::inUse).contains(id)) {
            media.deleteIfDamaged(id);
        }
    }

    private Set<String> inUse() {
        return users.stream().flatMap(user -> user.mediaInUse().stream()).collect(Collectors.toSet());
    }
}

package vergence.report;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.LockModeType;
import jakarta.transaction.Transactional;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import vergence.platform.DurableFiles;
import vergence.platform.MediaStore;
import vergence.platform.MediaUser;
import vergence.platform.Problem;
import vergence.platform.Secrets;

/** Keeps uploaded rating files for a day, each for the signed-in researcher who sent it. */
@ApplicationScoped
public class RatingUploads implements MediaUser {
    private static final Duration KEPT = Duration.ofDays(1);
    private static final int MOST_MEGABYTES = 200;
    private static final int LONGEST_NAME = 255;

    /** The server takes request lines of 4,096 characters, and every link on the page must fit. */
    private static final int LONGEST_QUERY = 3800;

    private final MediaStore media;
    private final SecurityIdentity researcher;

    RatingUploads(MediaStore media, SecurityIdentity researcher) {
        this.researcher = researcher;
        this.media = media;
    }

    public RatingUpload store(@Nullable String name, InputStream content) throws IOException {
        if (name == null
                || name.isBlank()
                || name.length() > LONGEST_NAME
                || name.chars().anyMatch(Character::isISOControl)) {
            throw Problem.invalid(
                    "Give the file's name as ?name=, in one line of at most " + LONGEST_NAME + " characters.");
        }
        RatingUpload upload = new RatingUpload();
        upload.id = Secrets.token(16);
        upload.owner = owner();
        upload.name = name;
        Path folder = media.newScratchFolder();
        try {
            upload.media = media.put(receive(name, content, folder.resolve("upload")));
        } finally {
            DurableFiles.deleteTree(folder);
        }
        upload.expiresAt = Instant.now().plus(KEPT);
        QuarkusTransaction.requiringNew().run(upload::persist);
        return upload;
    }

    private static Path receive(String name, InputStream content, Path file) throws IOException {
        long bytes = 0;
        try (OutputStream out = Files.newOutputStream(file)) {
            byte[] buffer = new byte[1 << 16];
            for (int read = content.read(buffer); read >= 0; read = content.read(buffer)) {
                bytes += read;
                if (bytes > MOST_MEGABYTES * 1_000_000L) {
                    throw Problem.invalid(
                            name + " is larger than " + MOST_MEGABYTES + " MB. Run `vergence analyze` on it instead.");
                }
                out.write(buffer, 0, read);
            }
        }
        if (bytes == 0) {
            throw Problem.invalid(name + " is empty.");
        }
        return file;
    }

    public RatingUpload get(String id) {
        return RatingUpload.<RatingUpload>find("id = ?1 and owner = ?2 and expiresAt > ?3", id, owner(), Instant.now())
                .firstResultOptional()
                .orElseThrow(() ->
                        Problem.notFound("There is no such upload. Files are cleared after a day: upload it again."));
    }

    /** The newest first. */
    public List<RatingUpload> all() {
        return RatingUpload.list("owner = ?1 and expiresAt > ?2 order by expiresAt desc", owner(), Instant.now());
    }

    /** Refuses if {@code seen}, the query that the researcher had before them, is given and is not the saved one. */
    @Transactional
    public void save(String id, UploadRequest request, @Nullable String seen) {
        if (request.query().length() > LONGEST_QUERY) {
            throw Problem.invalid(
                            "These corrections are too long for an address. Delete the columns that you do not want from the file, and upload it again.")
                    .at("score");
        }
        RatingUpload upload = get(id);
        RatingUpload.getEntityManager().refresh(upload, LockModeType.PESSIMISTIC_WRITE);
        SavedQueries.requireUnchanged(upload.saved().query(), seen, request.query());
        upload.parameters = request.query();
    }

    @Transactional
    public void delete(String id) {
        get(id).delete();
    }

    @Override
    public void releaseUnusedBefore(Instant limit) {
        RatingUpload.delete("expiresAt <= ?1", Instant.now());
    }

    @Override
    public List<String> mediaInUse() {
        return RatingUpload.<RatingUpload>listAll().stream()
                .map(upload -> upload.media)
                .toList();
    }

    private String owner() {
        return researcher.getPrincipal().getName();
    }
}

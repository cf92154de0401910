package vergence.study;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.enterprise.context.ApplicationScoped;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;
import vergence.platform.ByteRange;
import vergence.platform.MediaStore;
import vergence.platform.MediaUser;
import vergence.platform.PartialUploads;
import vergence.platform.Problem;
import vergence.video.ChildJvmException;
import vergence.video.EncodeRequest;
import vergence.video.FootageCheck;
import vergence.video.VideoException;

/** Puts a clip into a draft in one step, once all its files have arrived. Until then the study does not change. */
@ApplicationScoped
public class StagedClips implements MediaUser {
    /** The tags of the staged files for a clip's keys of the same names. */
    public record Tags(
            @Nullable String left,
            @Nullable String right,
            @Nullable String file) {}

    /** Each check is a process of its own, started by a request and so outside the limit on jobs. */
    private final Semaphore checking = new Semaphore(1, true);

    private final Studies studies;
    private final Drafts drafts;
    private final PartialUploads partials;
    private final MediaStore media;

    StagedClips(Studies studies, Drafts drafts, PartialUploads partials, MediaStore media) {
        this.studies = studies;
        this.drafts = drafts;
        this.partials = partials;
        this.media = media;
    }

    public Uploads.Progress progress(String slug, String tag, long totalBytes) throws IOException {
        boolean stored = staged(draft(slug), tag)
                .filter(file -> file.bytes == totalBytes)
                .isPresent();
        return new Uploads.Progress(partials.received(key(slug, tag, totalBytes)), stored);
    }

    public void receive(String slug, String tag, ByteRange range, InputStream piece) throws IOException {
        draft(slug);
        Optional<PartialUploads.Stored> whole =
                partials.append(key(slug, tag, range.total().orElse(-1)), range, piece);
        if (whole.isPresent()) {
            if (whole.get().bytes() == 0) {
                throw Problem.invalid("The file is empty.");
            }
            QuarkusTransaction.requiringNew().run(() -> StagedFile.put(Studies.lockDraft(slug), tag, whole.get()));
        }
    }

    /** Refuses all that {@link #put} would refuse without looking at the files, so that none is uploaded in vain. */
    public void check(String slug, NewClip clip, Safeguards safeguards) {
        Drafts.planClip(draft(slug), clip, safeguards);
    }

    /** A clip that replaces another must decode first. One that replaces nothing is left to fail in its encoding. */
    public Study put(String slug, NewClip clip, Tags tags, Safeguards safeguards) {
        Study study = draft(slug);
        Design changed = Drafts.planClip(study, clip, safeguards);
        Clip wanted = clip.counterpartIn(changed).stream()
                .findFirst()
                .orElseThrow(() -> Problem.invalid("Give either left and right, or file and layout."))
                .clip();
        Map<String, StagedFile> files = new HashMap<>();
        collect(study, "left", wanted.left(), tags.left(), files);
        collect(study, "right", wanted.right(), tags.right(), files);
        collect(study, "file", wanted.file(), tags.file(), files);
        if (!clip.counterpartIn(study.design()).isEmpty()) {
            requireUsable(wanted, changed, files);
        }
        return drafts.putStagedClip(slug, clip, files, safeguards);
    }

    private static void collect(
            Study study, String key, @Nullable String path, @Nullable String tag, Map<String, StagedFile> files) {
        if (path == null) {
            return;
        }
        StagedFile file = Optional.ofNullable(tag)
                .flatMap(given -> staged(study, given))
                .orElseThrow(() -> Problem.conflict(path + " has not arrived whole. Upload it again.")
                        .at(key));
        if (files.put(path, file) != null) {
            throw Problem.invalid("Both files are called " + path + ". Give each a path of its own.")
                    .at(key);
        }
    }

    private void requireUsable(Clip clip, Design design, Map<String, StagedFile> files) {
        var request = new EncodeRequest(
                clip.footage(path -> media.file(Objects.requireNonNull(files.get(path)).media)),
                clip.handling(),
                clip.trim(),
                design.size(),
                List.of());
        checking.acquireUninterruptibly();
        try {
            FootageCheck.require(request);
        } catch (VideoException | ChildJvmException unusable) {
            throw refusal(String.valueOf(unusable.getMessage()));
        } finally {
            checking.release();
        }
    }

    /** A fault in one file begins with what the reader calls that file. */
    private static Problem refusal(String cause) {
        Problem problem = Problem.invalid(cause + " The clip was not replaced.");
        for (String eye : DesignBinding.EYES) {
            if (cause.startsWith("The " + eye + " file ")) {
                return problem.at(eye);
            }
        }
        return cause.startsWith("The file ") ? problem.at("file") : problem;
    }

    @Override
    public void releaseUnusedBefore(Instant limit) {
        StagedFile.delete("stagedAt < ?1", limit);
    }

    @Override
    public List<String> mediaInUse() {
        return StagedFile.getEntityManager()
                .createQuery("select media from StagedFile", String.class)
                .getResultList();
    }

    private Study draft(String slug) {
        return QuarkusTransaction.requiringNew().call(() -> Studies.requireDraft(studies.get(slug)));
    }

    private static Optional<StagedFile> staged(Study study, String tag) {
        return QuarkusTransaction.requiringNew().call(() -> StagedFile.tagged(study, tag));
    }

    private static String key(String slug, String tag, long totalBytes) {
        return String.join("\n", "staged", slug, tag, String.valueOf(totalBytes));
    }
}

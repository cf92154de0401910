package vergence.study;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.enterprise.context.ApplicationScoped;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import vergence.platform.ByteRange;
import vergence.platform.PartialUploads;
import vergence.platform.Problem;

/** Takes in the files that a draft's design names. No transaction is held while one arrives. */
@ApplicationScoped
public class Uploads {
    /**
     * One file on its way to a study.
     *
     * @param tag anything that tells this file from another sent under the same path, so that pieces never mix
     */
    public record Target(String slug, String path, String tag) {}

    /** It is stored once the study has a whole file under the path, from this upload or an earlier one. */
    public record Progress(long received, boolean stored) {}

    private final Studies studies;
    private final Drafts drafts;
    private final PartialUploads partials;

    Uploads(Studies studies, Drafts drafts, PartialUploads partials) {
        this.studies = studies;
        this.drafts = drafts;
        this.partials = partials;
    }

    /** How many files the study holds. */
    public long count(Study study) {
        return UploadedFile.count("studyId", study.id);
    }

    public Progress progress(Target target, long totalBytes) throws IOException {
        boolean stored = UploadedFile.mediaByPath(draft(target).id).containsKey(target.path());
        return new Progress(partials.received(key(target, totalBytes)), stored);
    }

    /** The piece that completes the file attaches it to the study, which starts the encoding. */
    public Study receive(Target target, ByteRange range, InputStream piece) throws IOException {
        Study study = draft(target);
        Optional<PartialUploads.Stored> whole =
                partials.append(key(target, range.total().orElse(-1)), range, piece);
        if (whole.isEmpty()) {
            return study;
        }
        if (whole.get().bytes() == 0) {
            throw Problem.invalid(target.path() + " is empty.");
        }
        return drafts.attach(
                target.slug(), target.path(), whole.get().media(), whole.get().bytes());
    }

    private Study draft(Target target) {
        return QuarkusTransaction.requiringNew()
                .call(() -> Drafts.requirePath(Studies.requireDraft(studies.get(target.slug())), target.path()));
    }

    private static String key(Target target, long totalBytes) {
        return String.join("\n", target.slug(), target.path(), target.tag(), String.valueOf(totalBytes));
    }
}

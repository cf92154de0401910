package vergence.study;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import vergence.platform.Problem;
import vergence.video.Alignment;

/**
 * Every change to a study that has not opened. Each one queues whatever encoding it calls for. A null condition means
 * the source's own clip.
 */
@ApplicationScoped
public class Drafts {
    private final Preparations preparations;

    Drafts(Preparations preparations) {
        this.preparations = preparations;
    }

    /**
     * Files that the new design still names are kept.
     *
     * @param revision if given, the {@link Study#revision()} that the new design was made from
     */
    @Transactional
    public Study redesign(String slug, Design design, @Nullable String revision) {
        Study study = Studies.lockDraft(slug);
        if (revision != null && !revision.equals(study.revision())) {
            throw Problem.conflict(
                    "The design was changed elsewhere after you loaded it, and saving would undo that. Reload it first.");
        }
        return apply(study, design);
    }

    /**
     * Adds or replaces a clip, given by its keys in the study file. Its files must then be uploaded afresh, unless
     * another clip uses them too: a new left file must never meet the old right one.
     */
    @Transactional
    public Study putClip(String slug, String source, @Nullable String condition, byte[] entry) {
        Study study = Studies.lockDraft(slug);
        Design changed = DesignEdits.withClip(study.design(), source, condition, entry);
        keepFilesOf(
                study,
                study.design().clips().stream()
                        .filter(each -> !(each.source().equals(source) && Objects.equals(each.condition(), condition)))
                        .toList());
        preparations.forget(study, source);
        return apply(study, changed);
    }

    /** A null alignment leaves the views as they were shot. */
    @Transactional
    public Study correctClip(
            String slug, String source, @Nullable String condition, boolean swapEyes, @Nullable Alignment alignment) {
        Study study = Studies.lockDraft(slug);
        return apply(study, DesignEdits.withCorrections(study.design(), source, condition, swapEyes, alignment));
    }

    /** Removes the whole source, or only the clip that it supplies for a condition. */
    @Transactional
    public Study remove(String slug, String source, @Nullable String condition) {
        Study study = Studies.lockDraft(slug);
        return apply(study, DesignEdits.without(study.design(), source, condition));
    }

    /** Encodes a failed source again, for when the fault lay with the server and not with the clip. */
    @Transactional
    public Study retrySource(String slug, String source) {
        Study study = Studies.lockDraft(slug);
        if (study.design().source(source).isEmpty()) {
            throw Problem.notFound("The study has no source named " + source + ".");
        }
        preparations.forget(study, source);
        return apply(study, study.design());
    }

    @Transactional
    Study attach(String slug, String path, String mediaId, long bytes) {
        Study study = requirePath(Studies.lockDraft(slug), path);
        UploadedFile.delete("studyId = ?1 and path = ?2", study.id, path);
        UploadedFile.add(study, path, mediaId, bytes);
        preparations.align(study);
        return study;
    }

    static Study requirePath(Study study, String path) {
        if (study.design().clips().stream()
                .noneMatch(each -> each.clip().paths().contains(path))) {
            throw Problem.invalid("No source of this study names the file '" + path + "'. Add the source first.");
        }
        return study;
    }

    private Study apply(Study study, Design design) {
        study.redesign(design);
        keepFilesOf(study, design.clips());
        preparations.align(study);
        return study;
    }

    private static void keepFilesOf(Study study, List<ClipRef> clips) {
        Set<String> wanted =
                clips.stream().flatMap(each -> each.clip().paths().stream()).collect(Collectors.toSet());
        for (String path : UploadedFile.mediaByPath(study.id).keySet()) {
            if (!wanted.contains(path)) {
                UploadedFile.delete("studyId = ?1 and path = ?2", study.id, path);
            }
        }
    }
}

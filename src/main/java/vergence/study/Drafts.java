package vergence.study;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
        return replaceDesign(slug, design, new Safeguards(revision, null));
    }

    /** Files that the new design still names are kept. */
    @Transactional
    public Study replaceDesign(String slug, Design design, Safeguards safeguards) {
        return change(slug, safeguards, old -> design);
    }

    /** Replaces some top-level keys of the study file. Swapping a clip's eyes mirrors its alignment. */
    @Transactional
    public Study amend(String slug, byte[] keys, Safeguards safeguards) {
        return change(slug, safeguards, design -> DesignEdits.withKeys(design, keys));
    }

    @Transactional
    public Study putClip(String slug, String source, @Nullable String condition, byte[] entry) {
        return putClip(slug, source, condition, entry, Safeguards.NONE);
    }

    /**
     * Adds or replaces a clip, given by its keys in the study file. Its files must then be uploaded afresh, unless
     * another clip uses them too: a new left file must never meet the old right one.
     */
    @Transactional
    public Study putClip(String slug, String source, @Nullable String condition, byte[] entry, Safeguards safeguards) {
        Study study = Studies.lockDraft(slug);
        safeguards.requireCurrent(study);
        Design changed = DesignEdits.withClip(study.design(), source, condition, entry);
        Set<String> kept = pathsOfOthers(study.design(), source, condition);
        safeguards.requireConfirmed(Losses.of(study, changed, kept));
        keepFiles(study, kept);
        preparations.forget(study, source);
        return apply(study, changed);
    }

    /** The design with a clip that brings its own files. Changes nothing. */
    static Design planClip(Study study, NewClip clip, Safeguards safeguards) {
        safeguards.requireCurrent(study);
        Design changed = clip.putInto(study.design());
        Set<String> kept = pathsOfOthers(study.design(), clip.source(), clip.condition());
        for (String path : paths(clip.counterpartIn(changed).stream())) {
            if (kept.contains(path)) {
                throw Problem.conflict("Another clip has a file called " + path + ". Give this one another path.");
            }
        }
        safeguards.requireConfirmed(Losses.of(study, changed, kept));
        return changed;
    }

    /** @param files by their paths in the clip's keys */
    @Transactional
    Study putStagedClip(String slug, NewClip clip, Map<String, StagedFile> files, Safeguards safeguards) {
        Study study = Studies.lockDraft(slug);
        Design changed = planClip(study, clip, safeguards);
        keepFiles(study, pathsOfOthers(study.design(), clip.source(), clip.condition()));
        files.forEach((path, file) -> {
            UploadedFile.add(study, path, file.media, file.bytes);
            StagedFile.delete("id", file.id);
        });
        preparations.forget(study, clip.source());
        return apply(study, changed);
    }

    @Transactional
    public Study correctClip(
            String slug, String source, @Nullable String condition, boolean swapEyes, @Nullable Alignment alignment) {
        return correctClip(slug, source, condition, swapEyes, alignment, Safeguards.NONE);
    }

    /** A null alignment leaves the views as they were shot. */
    @Transactional
    public Study correctClip(
            String slug,
            String source,
            @Nullable String condition,
            boolean swapEyes,
            @Nullable Alignment alignment,
            Safeguards safeguards) {
        return change(
                slug,
                safeguards,
                design -> DesignEdits.withCorrections(design, source, condition, swapEyes, alignment));
    }

    /** Exchanges a clip's views, and mirrors its alignment to match. */
    @Transactional
    public Study swapEyes(String slug, String source, @Nullable String condition, Safeguards safeguards) {
        return change(slug, safeguards, design -> DesignEdits.withEyesSwapped(design, source, condition));
    }

    @Transactional
    public Study remove(String slug, String source, @Nullable String condition) {
        return remove(slug, source, condition, Safeguards.NONE);
    }

    /** Removes the whole source, or only the clip that it supplies for a condition. */
    @Transactional
    public Study remove(String slug, String source, @Nullable String condition, Safeguards safeguards) {
        return change(slug, safeguards, design -> DesignEdits.without(design, source, condition));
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

    private Study change(String slug, Safeguards safeguards, UnaryOperator<Design> edit) {
        Study study = Studies.lockDraft(slug);
        safeguards.requireCurrent(study);
        Design changed = edit.apply(study.design());
        safeguards.requireConfirmed(Losses.of(study, changed, paths(changed.clips().stream())));
        return apply(study, changed);
    }

    private Study apply(Study study, Design design) {
        study.redesign(design);
        keepFiles(study, paths(design.clips().stream()));
        preparations.align(study);
        return study;
    }

    private static Set<String> pathsOfOthers(Design design, String source, @Nullable String condition) {
        return paths(design.clips().stream().filter(each -> !each.isAt(source, condition)));
    }

    private static Set<String> paths(Stream<ClipRef> clips) {
        return clips.flatMap(each -> each.clip().paths().stream()).collect(Collectors.toSet());
    }

    private static void keepFiles(Study study, Set<String> wanted) {
        for (String path : UploadedFile.mediaByPath(study.id).keySet()) {
            if (!wanted.contains(path)) {
                UploadedFile.delete("studyId = ?1 and path = ?2", study.id, path);
            }
        }
    }
}

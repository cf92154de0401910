package vergence.study;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import vergence.platform.DurableFiles;
import vergence.platform.MediaStore;
import vergence.platform.Problem;

/** Every change to a study that has not opened. Each one queues whatever encoding it calls for. */
@ApplicationScoped
public class Drafts {
    private final Studies studies;
    private final Preparations preparations;
    private final MediaStore media;

    Drafts(Studies studies, Preparations preparations, MediaStore media) {
        this.studies = studies;
        this.preparations = preparations;
        this.media = media;
    }

    /** Files that the new design still names are kept. */
    @Transactional
    public Study redesign(String slug, Design design) {
        return apply(Studies.lockDraft(slug), design);
    }

    /**
     * Adds or replaces a source, given as an entry of the study file. Its files must then be uploaded afresh, unless
     * another source uses them too: a new left file must never meet the old right one.
     */
    @Transactional
    public Study putSource(String slug, String name, byte[] entry) {
        Study study = Studies.lockDraft(slug);
        Design changed = StudyFile.withSource(study.design(), name, entry);
        keepFilesOf(study, others(study, name));
        preparations.forget(study, name);
        return apply(study, changed);
    }

    @Transactional
    public Study removeSource(String slug, String name) {
        Study study = Studies.lockDraft(slug);
        requireSource(study, name);
        return apply(study, StudyFile.withSources(study.design(), others(study, name)));
    }

    /** Encodes a failed source again, for when the fault lay with the server and not with the clip. */
    @Transactional
    public Study retrySource(String slug, String name) {
        Study study = Studies.lockDraft(slug);
        requireSource(study, name);
        preparations.forget(study, name);
        return apply(study, study.design());
    }

    /** Streams to disk the content of a path that the design names. No transaction is held while it arrives. */
    public Study upload(String slug, String path, InputStream content) throws IOException {
        QuarkusTransaction.requiringNew().run(() -> requirePath(Studies.requireDraft(studies.get(slug)), path));
        Path folder = media.newScratchFolder();
        try {
            Path file = folder.resolve("upload");
            long bytes = Files.copy(content, file);
            if (bytes == 0) {
                throw Problem.invalid(path + " is empty.");
            }
            String mediaId = media.put(file);
            return QuarkusTransaction.requiringNew().call(() -> attach(slug, path, mediaId, bytes));
        } finally {
            DurableFiles.deleteTree(folder);
        }
    }

    private Study attach(String slug, String path, String mediaId, long bytes) {
        Study study = Studies.lockDraft(slug);
        requirePath(study, path);
        UploadedFile.delete("studyId = ?1 and path = ?2", study.id, path);
        UploadedFile file = new UploadedFile();
        file.studyId = study.id;
        file.path = path;
        file.media = mediaId;
        file.bytes = bytes;
        file.persist();
        preparations.align(study);
        return study;
    }

    private Study apply(Study study, Design design) {
        study.redesign(design);
        keepFilesOf(study, design.sources());
        preparations.align(study);
        return study;
    }

    private static void keepFilesOf(Study study, List<Source> sources) {
        Set<String> wanted =
                sources.stream().flatMap(source -> source.paths().stream()).collect(Collectors.toSet());
        for (String path : UploadedFile.mediaByPath(study.id).keySet()) {
            if (!wanted.contains(path)) {
                UploadedFile.delete("studyId = ?1 and path = ?2", study.id, path);
            }
        }
    }

    private static List<Source> others(Study study, String name) {
        return study.design().sources().stream()
                .filter(source -> !source.name().equals(name))
                .toList();
    }

    private static void requireSource(Study study, String name) {
        if (study.design().source(name).isEmpty()) {
            throw Problem.notFound("The study has no source named " + name + ".");
        }
    }

    private static void requirePath(Study study, String path) {
        if (study.design().sources().stream().noneMatch(source -> source.paths().contains(path))) {
            throw Problem.invalid("No source of this study names the file '" + path + "'. Add the source first.");
        }
    }
}

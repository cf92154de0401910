package vergence.study;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.transaction.Transactional;
import java.nio.file.Path;
import java.util.List;
import vergence.platform.Jobs;
import vergence.platform.MediaStore;
import vergence.platform.MediaUser;
import vergence.platform.Problem;

/** The files that are played where WebCodecs is missing. They are large, so only a study that allows them makes them. */
@ApplicationScoped
@Transactional
public class PackedCopies implements MediaUser {
    private final Jobs jobs;
    private final MediaStore media;

    PackedCopies(Jobs jobs, MediaStore media) {
        this.jobs = jobs;
        this.media = media;
    }

    void start(@Observes StudyOpened opened) {
        if (allowed(opened.study()) && !opened.study().simulated) {
            prepare(opened.study());
        }
    }

    public static boolean allowed(Study study) {
        return study.design().viewing().fallback() == Viewing.Fallback.PACKED;
    }

    /** Queues the copies that are missing, and returns whether all were there already. */
    public boolean prepare(Study study) {
        List<Stimulus> missing = Stimulus.list("""
                from Stimulus s where s.studyId = ?1 and not exists (
                  select 1 from PackedPair p where p.leftView = s.leftView.recipe and p.rightView = s.rightView.recipe)""", study.id);
        missing.forEach(stimulus -> jobs.enqueue(PackPairJob.NAME, stimulus.id.toString()));
        return missing.isEmpty();
    }

    /** Drops copies that are damaged or show a view that has changed, and queues them afresh. */
    void remake(List<PackedPair> stale) {
        for (PackedPair pair : stale) {
            PackedPair.delete("id", pair.id);
            Stimulus.<Stimulus>find("leftView.recipe = ?1 and rightView.recipe = ?2", pair.leftView, pair.rightView)
                    .firstResultOptional()
                    .ifPresent(stimulus -> jobs.enqueue(PackPairJob.NAME, stimulus.id.toString()));
        }
    }

    public Path file(Study study, View left, View right) {
        if (!allowed(study)) {
            throw Problem.notFound("This study plays no packed copies.");
        }
        return PackedPair.of(left, right)
                .map(pair -> media.file(pair.media))
                .orElseThrow(() -> Problem.unavailable("This clip is still being prepared."));
    }

    @Override
    public List<String> mediaInUse() {
        return PackedPair.getEntityManager()
                .createQuery("select media from PackedPair", String.class)
                .getResultList();
    }
}

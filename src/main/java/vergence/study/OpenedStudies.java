package vergence.study;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.inject.Singleton;

/** Remembers what opening a study has frozen, so that a participant's requests need not read it again. */
@Singleton
public class OpenedStudies {
    private record Frozen(String slug, boolean pilot, Design design) {}

    private final Cache<Long, Frozen> known =
            Caffeine.newBuilder().maximumSize(100).build();

    /**
     * An unattached study with only its id, slug, design, whether it is a pilot, and the given state. The caller has
     * just read that state, since any node can change it.
     */
    public Study outline(long id, Study.State state) {
        // Not loaded under the cache's lock: those who wait for it may hold every connection that the loader could use.
        Frozen frozen = known.getIfPresent(id);
        if (frozen == null) {
            frozen = QuarkusTransaction.joiningExisting()
                    .call(() -> Study.<Study>findByIdOptional(id)
                            .filter(study -> study.state != Study.State.DRAFT)
                            .map(study -> new Frozen(study.slug, study.pilot, study.design()))
                            .orElseThrow(Studies::noSuchStudy));
            known.put(id, frozen);
        }
        Study study = Study.of(frozen.design());
        study.id = id;
        study.slug = frozen.slug();
        study.pilot = frozen.pilot();
        study.state = state;
        return study;
    }
}

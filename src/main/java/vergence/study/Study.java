package vergence.study;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Transient;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import vergence.platform.Hashes;

/** A design and how far it has come. Change it through {@link Studies}. */
@Entity
public class Study extends PanacheEntityBase {
    public enum State {
        /** The design can change, and nobody can take part. */
        DRAFT,
        OPEN,
        CLOSED
    }

    /** By their text, so that a change made on any node is seen at once. */
    private static final LoadingCache<String, Design> DESIGNS =
            Caffeine.newBuilder().maximumSize(100).build(StudyFile::stored);

    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    public Long id;

    public String slug;

    @Enumerated(EnumType.STRING)
    public State state;

    /** Its ratings come from a model and not from people, and everything that shows them must say so. */
    public boolean simulated;

    public boolean archived;

    /** A trial run of another study, with ratings of its own. */
    public boolean pilot;

    public @Nullable Long pilotOf;

    public Instant createdAt;
    public @Nullable Instant openedAt;
    public @Nullable Instant closedAt;

    /** While this is set, only {@link DeletedStudies} finds the study. */
    public @Nullable Instant deletedAt;

    @Column(name = "design")
    String designJson;

    @Transient
    private @Nullable Design parsed;

    static Study draft(String slug, Design design) {
        Study study = new Study();
        study.slug = slug;
        study.state = State.DRAFT;
        study.createdAt = Instant.now();
        study.redesign(design);
        return study;
    }

    static Study of(Design design) {
        Study study = new Study();
        study.parsed = design;
        return study;
    }

    /** Changes whenever the design does. */
    public String revision() {
        return Hashes.of(designJson);
    }

    public Design design() {
        if (parsed == null) {
            parsed = DESIGNS.get(designJson);
        }
        return parsed;
    }

    void redesign(Design design) {
        designJson = StudyFile.toJson(design);
        parsed = design;
    }
}

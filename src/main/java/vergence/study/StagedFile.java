package vergence.study;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import java.time.Instant;
import java.util.Optional;
import vergence.platform.Hashes;
import vergence.platform.PartialUploads;

/** A whole upload that is not yet part of its study. Its sender names it with a tag. */
@Entity
class StagedFile extends PanacheEntityBase {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    Long id;

    long studyId;
    String tagHash;
    String media;
    long bytes;
    Instant stagedAt;

    /** The study must be locked. */
    static void put(Study study, String tag, PartialUploads.Stored content) {
        StagedFile file = tagged(study, tag).orElseGet(StagedFile::new);
        file.studyId = study.id;
        file.tagHash = Hashes.of(tag);
        file.media = content.media();
        file.bytes = content.bytes();
        file.stagedAt = Instant.now();
        file.persist();
    }

    static Optional<StagedFile> tagged(Study study, String tag) {
        return StagedFile.<StagedFile>find("studyId = ?1 and tagHash = ?2", study.id, Hashes.of(tag))
                .firstResultOptional();
    }
}

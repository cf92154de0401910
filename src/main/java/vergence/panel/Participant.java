package vergence.panel;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import java.time.Instant;

/** A person who consented to one study, and belongs to one of its groups for good. */
@Entity
class Participant extends PanacheEntityBase {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    Long id;

    long studyId;
    String pseudonym;
    String groupName;
    String keyHash;

    /** Drawn on joining, and shown to nobody until every rating is stored. */
    String completionCode;

    Instant consentedAt;
}

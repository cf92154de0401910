package vergence.study;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The work of making one source's stimuli. A changed source gets a new row, which tells the old job to stop. */
@Entity
class Preparation extends PanacheEntityBase {
    @Id
    UUID id;

    long studyId;
    String source;

    /** The {@link SourcePlan#fingerprint()} that this work fulfils. */
    String plan;

    @Enumerated(EnumType.STRING)
    SourceStatus.State state;

    double progress;

    @Nullable
    String message;
}

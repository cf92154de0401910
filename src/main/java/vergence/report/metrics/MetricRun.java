package vergence.report.metrics;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The latest request to measure one source. A job whose row has gone stops. */
@Entity
@Table(name = "metric_run")
class MetricRun extends PanacheEntityBase {
    @Id
    UUID id;

    long studyId;
    String source;

    /** Their ids, with commas between. */
    String metrics;

    boolean features;

    @Enumerated(EnumType.STRING)
    WorkState state;

    double progress;

    @Nullable
    String message;
}

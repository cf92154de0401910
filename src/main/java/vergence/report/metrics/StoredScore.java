package vergence.report.metrics;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import org.jspecify.annotations.Nullable;

/** One metric on one stimulus, which is known by its {@link MeasurePlan.Item#basis}. */
@Entity
@Table(name = "metric_score")
class StoredScore extends PanacheEntityBase {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    Long id;

    long studyId;
    String basis;
    String metric;

    @Nullable
    Double leftMean;

    @Nullable
    Double rightMean;

    double mean;

    /** As JSON. */
    String frames;
}

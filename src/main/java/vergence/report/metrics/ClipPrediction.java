package vergence.report.metrics;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A clip that a saved model is to score. Its four files are ids in the media store, and are let go once it ends. */
@Entity
@Table(name = "clip_prediction")
class ClipPrediction extends PanacheEntityBase {
    @Id
    UUID id;

    long modelId;
    String name;

    @Nullable
    String referenceLeft;

    @Nullable
    String referenceRight;

    @Nullable
    String leftView;

    @Nullable
    String rightView;

    @Enumerated(EnumType.STRING)
    WorkState state;

    double progress;

    @Nullable
    String message;

    /** As JSON. */
    @Nullable
    String result;

    Instant createdAt;
}

package vergence.report.cnn;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import org.jspecify.annotations.Nullable;
import vergence.video.Layout;

/** One clip that a run's model scores. */
@Entity
class CnnScore extends PanacheEntityBase {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    Long id;

    long runId;
    String name;

    @Enumerated(EnumType.STRING)
    Phase phase;

    double progress;

    /** Why it failed, or what to keep in mind about this clip. */
    @Nullable
    String message;

    /** Set where one file holds both views. That file is then {@link #leftMedia}. */
    @Enumerated(EnumType.STRING)
    @Nullable
    Layout layout;

    @Nullable
    String leftMedia;

    @Nullable
    String rightMedia;

    @Nullable
    Double score;

    /** The media id of its {@link PredictionJson}, which runs to megabytes. */
    @Nullable
    String result;

    /** An upload is not kept once it has been scored. */
    void finish(Phase at) {
        phase = at;
        leftMedia = null;
        rightMedia = null;
    }
}

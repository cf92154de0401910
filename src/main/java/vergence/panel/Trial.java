package vergence.panel;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.CollectionTable;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapKeyColumn;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import vergence.study.Stimulus;

/** One showing of a stimulus in a session. Once answered it holds one rating for each scale of the group. */
@Entity
class Trial extends PanacheEntityBase {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    Long id;

    long sessionId;

    /** From 0, training included. */
    int position;

    @ManyToOne(optional = false, fetch = FetchType.LAZY)
    Stimulus stimulus;

    @ElementCollection
    @CollectionTable(name = "rating", joinColumns = @JoinColumn(name = "trial_id"))
    @MapKeyColumn(name = "scale")
    @Column(name = "score", nullable = false)
    Map<String, Double> scores = new HashMap<>();

    @Nullable
    String display;

    @Nullable
    Instant ratedAt;

    @Nullable
    Integer plays;

    @Nullable
    Integer droppedFrames;

    @Nullable
    Integer playedMilliseconds;

    @Nullable
    String renderer;
}

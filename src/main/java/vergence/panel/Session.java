package vergence.panel;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;

/** One participant's trials for one of the design's sessions, training first. */
@Entity
class Session extends PanacheEntityBase {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    Long id;

    long participantId;

    /** From 1, among the design's sessions. */
    int number;

    long seed;

    /** All its stimuli are 2D, and are shown as one plain picture. */
    boolean flat;

    int trainingTrials;
}

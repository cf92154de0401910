package vergence.panel;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import vergence.study.Study;

/** A participant's list of trials, training first, which are answered strictly in order. */
@Entity
class Session extends PanacheEntityBase {
    /** After this long without an answer, a session no longer holds a place in its group or in a closed study. */
    static final Duration ABANDONED_AFTER = Duration.ofMinutes(30);

    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    Long id;

    long participantId;

    /** From 1, among its participant's sessions. */
    int number;

    long seed;

    @Nullable
    String display;

    int trainingTrials;
    int trials;

    /** How many trials are stored, which is also the position of the current one. */
    int answered;

    Instant startedAt;
    Instant activeAt;

    @Nullable
    Instant finishedAt;

    static Session of(Participant participant) {
        return find("participantId = ?1 order by number desc", participant.id).firstResult();
    }

    Trial trial(int position) {
        return Trial.<Trial>find("from Trial t where t.sessionId = ?1 and t.position = ?2", id, position)
                .singleResult();
    }

    boolean finished() {
        return answered == trials;
    }

    /** A session's scores are normalised together, so they must all come from one display. */
    boolean displayFixed() {
        return answered > trainingTrials;
    }

    /** Someone at work when the study closes may finish and earn their code; someone who left may not return. */
    boolean shutOutOf(Study study) {
        return study.state != Study.State.OPEN
                && activeAt.isBefore(Instant.now().minus(ABANDONED_AFTER));
    }

    /** Stores the current trial's scores and moves on, in the caller's transaction. */
    void record(Trial current, Map<String, Double> scores, Instant now) {
        current.display = display;
        current.ratedAt = now;
        current.scores.putAll(scores);
        answered++;
        activeAt = now;
        if (finished()) {
            finishedAt = now;
        }
    }
}

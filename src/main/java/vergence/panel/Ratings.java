package vergence.panel;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.TypedQuery;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.hibernate.jpa.HibernateHints;
import org.jspecify.annotations.Nullable;
import vergence.study.Study;

/** Reads a study's ratings, for results and exports. */
@ApplicationScoped
public class Ratings {
    /**
     * One score on one scale.
     *
     * @param rater the participant's pseudonym
     * @param session from 1, among this rater's sessions
     * @param finished whether every trial of that session was rated
     * @param position of the trial in its session, from 1, not counting training
     * @param plays how often the clip played through, if the browser said
     * @param droppedFrames in the last of those plays
     */
    public record Row(
            String rater,
            String group,
            int session,
            boolean finished,
            int position,
            String stimulus,
            String source,
            String condition,
            boolean reference,
            String scale,
            double score,
            String display,
            Instant ratedAt,
            @Nullable Integer plays,
            @Nullable Integer droppedFrames) {}

    private static final int FETCH_SIZE = 1000;

    private final EntityManager database;

    Ratings(EntityManager database) {
        this.database = database;
    }

    /** All but training, from unfinished sessions too; by order of joining, then session, position and scale name. */
    public List<Row> of(Study study) {
        return query(study).getResultList();
    }

    /** The same rows in the same order, without holding them all in memory. */
    @Transactional
    public void forEach(Study study, Consumer<Row> reader) {
        // PostgreSQL's driver streams only inside a transaction, and only when given a fetch size.
        try (Stream<Row> rows =
                query(study).setHint(HibernateHints.HINT_FETCH_SIZE, FETCH_SIZE).getResultStream()) {
            rows.forEach(reader);
        }
    }

    private TypedQuery<Row> query(Study study) {
        return database.createQuery("""
                        select p.pseudonym, p.groupName, s.number,
                            case when s.finishedAt is null then false else true end,
                            t.position - s.trainingTrials + 1, m.name, m.source, m.condition, m.reference,
                            key(r), value(r), t.display, t.ratedAt, t.plays, t.droppedFrames
                        from Participant p
                            join Session s on s.participantId = p.id
                            join Trial t on t.sessionId = s.id
                            join t.stimulus m
                            join t.scores r
                        where p.studyId = :study and m.training = false
                        order by p.id, s.number, t.position, key(r)""", Row.class).setParameter("study", study.id);
    }
}

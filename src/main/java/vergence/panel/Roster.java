package vergence.panel;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import vergence.study.Group;
import vergence.study.Study;

/** Who has joined a study, and how far they have come. */
@ApplicationScoped
public class Roster {
    /**
     * How full a group is.
     *
     * @param started all who joined, whatever became of them
     * @param active those who have not finished, and did something in the last 30 minutes
     */
    public record GroupCount(String group, int target, int started, int active, int finished) {}

    /**
     * One participant.
     *
     * @param display absent until chosen
     * @param rated out of {@code trials}; neither counts training
     * @param completionCode absent until they have finished
     */
    public record Entry(
            String pseudonym,
            String group,
            @Nullable String display,
            int rated,
            int trials,
            @Nullable String completionCode,
            Instant startedAt,
            Instant activeAt,
            @Nullable Instant finishedAt) {}

    record Tally(String group, long started, long active, long finished) {}

    private final EntityManager database;

    Roster(EntityManager database) {
        this.database = database;
    }

    /** Every group of the design, in its order. */
    public List<GroupCount> groups(Study study) {
        List<Tally> tallies = database.createQuery("""
                        select p.groupName, count(*),
                            count(*) filter (where s.finishedAt is null and s.activeAt >= :since), count(s.finishedAt)
                        from Participant p join Session s on s.participantId = p.id
                        where p.studyId = :study group by p.groupName""", Tally.class)
                .setParameter("study", study.id)
                .setParameter("since", Instant.now().minus(Session.ABANDONED_AFTER))
                .getResultList();
        return study.design().groups().stream()
                .map(group -> count(group, tallies))
                .toList();
    }

    private static GroupCount count(Group group, List<Tally> tallies) {
        Tally tally = tallies.stream()
                .filter(candidate -> candidate.group().equals(group.name()))
                .findFirst()
                .orElse(new Tally(group.name(), 0, 0, 0));
        return new GroupCount(
                group.name(), group.target(), (int) tally.started(), (int) tally.active(), (int) tally.finished());
    }

    /** In the order in which they joined. */
    public List<Entry> participants(Study study) {
        return database.createQuery("""
                        select p.pseudonym, p.groupName, s.display,
                            greatest(s.answered - s.trainingTrials, 0), s.trials - s.trainingTrials,
                            case when s.finishedAt is not null then p.completionCode end,
                            s.startedAt, s.activeAt, s.finishedAt
                        from Participant p join Session s on s.participantId = p.id
                        where p.studyId = :study order by p.id""", Entry.class)
                .setParameter("study", study.id)
                .getResultList();
    }
}

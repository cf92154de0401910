package vergence.panel;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import vergence.study.Allocation;
import vergence.study.Group;
import vergence.study.Study;

/** Who has joined a study, and how far they have come. */
@ApplicationScoped
@Transactional
public class Roster {
    /**
     * How full a group is.
     *
     * @param target the participants that it takes to give each stimulus the ratings wanted
     * @param started all who were given a place, whatever became of them
     * @param active those who are still at work
     * @param finished those who finished with usable data
     */
    public record GroupCount(String group, int target, int started, int active, int finished) {}

    /** How a recruiting platform knows a participant. For the researcher's eyes only, never for a dataset. */
    public record Identity(
            String id, @Nullable String study, @Nullable String session) {}

    /** What the researcher has ruled. Null leaves a decision to the rules. */
    public record Ruling(@Nullable Boolean usable, @Nullable Boolean paid) {}

    /**
     * One participant.
     *
     * @param group empty until the checks are passed
     * @param display absent until chosen
     * @param rated out of {@code trials}; neither counts training
     * @param completionCode absent until they have earned one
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
            @Nullable Instant finishedAt,
            @Nullable Identity identity,
            Review review,
            Ruling ruling) {}

    private final PlainSql sql;

    Roster(PlainSql sql) {
        this.sql = sql;
    }

    /** Every group of the design, in its order. */
    public List<GroupCount> groups(Study study) {
        return study.design().groups().stream()
                .map(group -> count(study, group))
                .toList();
    }

    private GroupCount count(Study study, Group group) {
        Allocation allocation = study.design().allocation();
        int target = allocation.participantsFor(study.design(), group.target());
        return sql.list(
                        """
                        select count(*), count(*) filter (where status = 'ACTIVE' and active_at >= ?),
                            count(*) filter (where claim = 'USABLE')
                        from participant where study_id = ? and group_name = ?""",
                        row -> new GroupCount(group.name(), target, row.getInt(1), row.getInt(2), row.getInt(3)),
                        Instant.now().minus(allocation.patience()),
                        study.id,
                        group.name())
                .get(0);
    }

    /** In the order in which they joined. */
    public List<Entry> participants(Study study) {
        return Participant.<Participant>list(
                        "from Participant p left join fetch p.answers where p.studyId = ?1 order by p.consentedAt, p.id",
                        study.id)
                .stream()
                .map(participant -> entry(study, participant))
                .toList();
    }

    static Entry entry(Study study, Participant participant) {
        String id = participant.platformId;
        return new Entry(
                participant.pseudonym,
                participant.groupName,
                participant.display,
                participant.countedAnswered,
                participant.countedTrials,
                participant.earnedCode(study).orElse(null),
                participant.consentedAt,
                participant.activeAt,
                participant.status == Participant.Status.FINISHED ? participant.endedAt : null,
                id == null ? null : new Identity(id, participant.platformStudy, participant.platformSession),
                Review.of(study, participant),
                new Ruling(participant.ruledUsable, participant.ruledPaid));
    }
}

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
    public record GroupCount(String group, int target, int started, int active, int finished, RatingsEach ratings) {

        /** As if each who finished had rated every stimulus. */
        public GroupCount(String group, int target, int started, int active, int finished) {
            this(
                    group,
                    target,
                    started,
                    active,
                    finished,
                    new RatingsEach(target, finished, finished, finished >= target));
        }
    }

    /**
     * The usable ratings that a group has given each stimulus, which is what its target counts.
     *
     * @param reached also where the study asks for a confidence interval, and has it
     */
    public record RatingsEach(int wanted, int fewest, int most, boolean reached) {
        public String spread() {
            return fewest == most ? String.valueOf(fewest) : fewest + " to " + most;
        }
    }

    /** Everyone who joined, those who are rating now, and every score that they gave outside training. */
    public record Totals(int participants, int atWork, long ratings) {}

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
    private final AllocationTargets targets;

    Roster(PlainSql sql, AllocationTargets targets) {
        this.targets = targets;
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
        RatingsEach ratings = targets.progress(study, group);
        int target = allocation.participantsFor(study.design(), group.target());
        return sql.list(
                        """
                        select count(*), count(*) filter (where status = 'ACTIVE' and active_at >= ?),
                            count(*) filter (where claim = 'USABLE')
                        from participant where study_id = ? and group_name = ?""",
                        row -> new GroupCount(
                                group.name(), target, row.getInt(1), row.getInt(2), row.getInt(3), ratings),
                        Instant.now().minus(allocation.patience()),
                        study.id,
                        group.name())
                .get(0);
    }

    public Totals totals(Study study) {
        return sql.first(
                        """
                select count(*), count(*) filter (where status = 'ACTIVE' and active_at >= ?),
                    (select count(*) from participant p join trial t on t.participant_id = p.id
                        join rating r on r.trial_id = t.id where p.study_id = ? and t.kind <> 'TRAINING')
                from participant where study_id = ?""",
                        row -> new Totals(row.getInt(1), row.getInt(2), row.getLong(3)),
                        Instant.now().minus(study.design().allocation().patience()),
                        study.id,
                        study.id)
                .orElseThrow();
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

    public Entry participant(Study study, String pseudonym) {
        return Participant.<Participant>find("studyId = ?1 and pseudonym = ?2", study.id, pseudonym)
                .singleResultOptional()
                .map(participant -> entry(study, participant))
                .orElseThrow(() -> Participant.noneCalled(pseudonym));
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

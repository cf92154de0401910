package vergence.panel;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.LockModeType;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import vergence.platform.ActivityLog;
import vergence.study.Group;
import vergence.study.Studies;
import vergence.study.Study;

/**
 * The ledger of who is to rate what. It keeps running totals, so its cost follows the number of stimuli and not of
 * ratings. Every change is made under the study's lock, which only starting and ending take: a rating never does.
 */
@ApplicationScoped
class AllocationLedger {
    /** How a participant's test trials stand in the totals. */
    enum Claim {
        NONE,
        HELD,
        USABLE
    }

    /** Bounds the time that the lock is held when a whole crowd has left. Each newcomer needs only one place. */
    private static final int RECLAIMED_AT_ONCE = 20;

    private final PlainSql sql;
    private final Studies studies;
    private final RunningIntervals intervals;
    private final AllocationTargets targets;
    private final ActivityLog activity;

    AllocationLedger(
            PlainSql sql,
            Studies studies,
            RunningIntervals intervals,
            AllocationTargets targets,
            ActivityLog activity) {
        this.targets = targets;
        this.activity = activity;
        this.sql = sql;
        this.studies = studies;
        this.intervals = intervals;
    }

    /** Whether someone who starts now would get a place. It reserves none. */
    boolean anyFree(Study study) {
        if (study.design().groups().stream().anyMatch(group -> hasRoom(study, group))) {
            return true;
        }
        return groupFor(study, "").isPresent();
    }

    /** Takes back abandoned places first. The answer holds until the caller's transaction ends. */
    Optional<String> groupFor(Study study, String stratum) {
        lock(study);
        reclaim(study);
        return AllocationGroups.neediest(study.design().groups().stream()
                .filter(group -> hasRoom(study, group))
                .map(group -> filling(study, group, stratum))
                .toList());
    }

    /** By stimulus, the ratings that a group has given or still owes. */
    Map<Long, Integer> loads(Study study, String group) {
        lock(study);
        sql.run("""
                insert into stimulus_tally (study_id, group_name, stimulus_id)
                select study_id, ?, id from stimulus m where study_id = ? and not training
                    and not exists (select from stimulus_tally where study_id = ? and group_name = ?)""", group, study.id, study.id, group);
        return sql
                .list(
                        "select stimulus_id, held + usable from stimulus_tally where study_id = ? and group_name = ?",
                        row -> Map.entry(row.getLong(1), row.getInt(2)),
                        study.id,
                        group)
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    /** Changes the claim of a participant whom the caller has locked, and closes a study that this completes. */
    void claim(Study study, Participant participant, Claim wanted) {
        if (participant.claim == wanted || !participant.allocated()) {
            return;
        }
        lock(study);
        count(study, participant, -1);
        participant.claim = wanted;
        count(study, participant, 1);
        if (wanted == Claim.USABLE
                && closesItself(study)
                && study.design().groups().stream()
                        .allMatch(group -> targets.progress(study, group).reached())) {
            close(study);
        }
    }

    private void close(Study study) {
        if (study.state == Study.State.OPEN) {
            studies.close(study.slug);
            activity.recordAutomatic(
                    study.slug, "Close the study and its pilots, since every group has reached its target");
        }
    }

    private void lock(Study study) {
        if (Study.getEntityManager().getLockMode(study) != LockModeType.PESSIMISTIC_WRITE) {
            Study.getEntityManager().refresh(study, LockModeType.PESSIMISTIC_WRITE);
        }
    }

    /** Waiting for a participant while holding the study could deadlock; and one who is locked is not silent. */
    private void reclaim(Study study) {
        Instant since = Instant.now().minus(study.design().allocation().patience());
        List<Long> silent = sql.list("""
                select id from participant where study_id = ? and claim = 'HELD' and active_at < ?
                limit ? for no key update skip locked""", row -> row.getLong(1), study.id, since, RECLAIMED_AT_ONCE);
        silent.forEach(id -> claim(study, Participant.findById(id), Claim.NONE));
    }

    private void count(Study study, Participant participant, int sign) {
        if (participant.claim == Claim.NONE) {
            return;
        }
        boolean held = participant.claim == Claim.HELD;
        // An array, since a join lets the planner go through everyone's trials of each stimulus.
        sql.run("""
                update stimulus_tally set held = held + ?, usable = usable + ?
                where study_id = ? and group_name = ? and stimulus_id = any(array
                    (select stimulus_id from trial where participant_id = ? and kind = 'TEST' and (? or flag is null)))""", held ? sign : 0, held ? 0 : sign, study.id, participant.groupName, participant.id, held);
        sql.run("""
                insert into stratum_tally as tally (study_id, group_name, stratum, members) values (?, ?, ?, ?)
                on conflict (study_id, group_name, stratum) do update set members = tally.members + excluded.members""", study.id, participant.groupName, participant.stratum, sign);
        if (!held) {
            intervals.count(study, participant, sign);
        }
    }

    private AllocationGroups.Filling filling(Study study, Group group, String stratum) {
        return sql.list(
                        """
                        select sum(members), sum(members) filter (where stratum = ?)
                        from stratum_tally where study_id = ? and group_name = ?""",
                        row -> new AllocationGroups.Filling(group.name(), group.target(), row.getInt(1), row.getInt(2)),
                        stratum,
                        study.id,
                        group.name())
                .get(0);
    }

    private static boolean closesItself(Study study) {
        return study.design().allocation().autoClose() && !study.simulated && !study.pilot;
    }

    private boolean hasRoom(Study study, Group group) {
        return !closesItself(study) || !targets.promised(study, group);
    }
}

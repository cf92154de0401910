package vergence.panel;

import jakarta.enterprise.context.ApplicationScoped;
import vergence.study.Group;
import vergence.study.Study;

/** How far a group is toward its target. Closing, the overview and the results all go by this one count. */
@ApplicationScoped
class AllocationTargets {
    private record Tally(int fewestPromised, int fewestUsable, int mostUsable) {}

    private final PlainSql sql;
    private final RunningIntervals intervals;

    AllocationTargets(PlainSql sql, RunningIntervals intervals) {
        this.sql = sql;
        this.intervals = intervals;
    }

    Roster.RatingsEach progress(Study study, Group group) {
        Tally tally = tally(study, group);
        return new Roster.RatingsEach(
                group.target(),
                tally.fewestUsable(),
                tally.mostUsable(),
                tally.fewestUsable() >= group.target() || intervals.reached(study, group));
    }

    /** Whether the target would be reached if all who are at work finished with usable data. */
    boolean promised(Study study, Group group) {
        return tally(study, group).fewestPromised() >= group.target() || intervals.reached(study, group);
    }

    private Tally tally(Study study, Group group) {
        return sql.first(
                        "select min(held + usable), min(usable), max(usable) from stimulus_tally"
                                + " where study_id = ? and group_name = ?",
                        row -> new Tally(row.getInt(1), row.getInt(2), row.getInt(3)),
                        study.id,
                        group.name())
                .orElseThrow();
    }
}

package vergence.panel;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.HashMap;
import java.util.Map;
import org.apache.commons.math3.distribution.TDistribution;
import vergence.study.Group;
import vergence.study.Study;

/** Running sums of the usable scores, for a study that closes at a confidence interval. */
@ApplicationScoped
class RunningIntervals {
    /** A handful of raters can agree by chance, which would close the study on an interval of nothing. */
    static final int MIN_RATINGS = 8;

    private record Sums(int ratings, double total, double squares) {}

    private final PlainSql sql;

    RunningIntervals(PlainSql sql) {
        this.sql = sql;
    }

    /** Adds a participant's scores, or with a sign of -1 takes them out. The caller holds the study's lock. */
    void count(Study study, Participant participant, int sign) {
        if (study.design().allocation().interval() == null) {
            return;
        }
        sql.run("""
                insert into score_tally as tally (stimulus_id, group_name, scale, ratings, total, squares)
                select t.stimulus_id, ?, r.scale, ?, ? * avg(r.score), ? * avg(r.score) ^ 2
                from trial t join rating r on r.trial_id = t.id
                where t.participant_id = ? and t.kind = 'TEST' and t.flag is null group by t.stimulus_id, r.scale
                on conflict (stimulus_id, group_name, scale) do update set ratings = tally.ratings + excluded.ratings,
                    total = tally.total + excluded.total, squares = tally.squares + excluded.squares""", participant.groupName, sign, sign, sign, participant.id);
    }

    /** Whether every stimulus's mean, on every scale of the group, is known as closely as the study asks. */
    boolean reached(Study study, Group group) {
        Double interval = study.design().allocation().interval();
        if (interval == null) {
            return false;
        }
        Map<Integer, Double> quantiles = new HashMap<>();
        return sql
                .list("""
                        select tally.ratings, tally.total, tally.squares from stimulus m
                            left join score_tally tally on tally.stimulus_id = m.id and tally.group_name = ?
                        where m.study_id = ? and not m.training""", row -> new Sums(row.getInt(1), row.getDouble(2), row.getDouble(3)), group.name(), study.id)
                .stream()
                .allMatch(sums -> sums.ratings() >= MIN_RATINGS
                        && quantiles.computeIfAbsent(sums.ratings(), RunningIntervals::quantile) * standardError(sums)
                                <= interval);
    }

    private static double quantile(int ratings) {
        return new TDistribution(ratings - 1.0).inverseCumulativeProbability(0.975);
    }

    private static double standardError(Sums sums) {
        int n = sums.ratings();
        return Math.sqrt(Math.max(0, sums.squares() - sums.total() * sums.total() / n) / (n - 1) / n);
    }
}

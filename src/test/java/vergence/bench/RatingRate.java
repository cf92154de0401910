package vergence.bench;

import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import vergence.panel.RatingPgbench;
import vergence.testing.Server;

/**
 * Saturates the server with allocations and ratings in a study of 150 stimuli: in turns with pgbench, and again when
 * the study holds ten times as many ratings.
 */
final class RatingRate {
    private static final int CLIENTS = 16;

    /** A client takes its participants in turn, so that each one's clip has had time to play. */
    private static final int EACH = 12;

    private static final int TRIALS = 30;
    private static final double CLIP_SECONDS = 0.08;

    private record Round(double allocations, double ratings) {}

    private final Server server;
    private final int rounds;
    private final String slug;
    private final long studyId;

    RatingRate(Server server, int rounds) throws IOException, SQLException {
        this.server = server;
        this.rounds = rounds;
        slug = server.researcher().openStudy(Rig.studyFile(96, CLIP_SECONDS, 10, 15, TRIALS));
        studyId = Rig.number(server, "select id from study where slug = '" + slug + "'");
    }

    void measure(Scorecard card) throws Exception {
        for (int warmUp = 0; warmUp < 3; warmUp++) {
            round();
        }
        settle();
        List<Round> few = new ArrayList<>();
        List<Double> baseline = new ArrayList<>();
        for (int i = 0; i < rounds; i++) {
            few.add(round());
            baseline.add(pgbench());
        }
        long before = ratings();
        multiplyByTen();
        long after = ratings();
        settle();
        List<Round> many = new ArrayList<>();
        for (int i = 0; i < rounds; i++) {
            many.add(round());
        }
        Repeats ratings = of(few, Round::ratings);
        Repeats allocations = of(few, Round::allocations);
        card.put("ratings_per_second", ratings)
                .put("pgbench_per_second", new Repeats(baseline))
                .ratio("ratings_vs_pgbench", ratings, new Repeats(baseline))
                .put("allocations_per_second", allocations)
                .put("ratings_before", before)
                .put("ratings_after", after)
                .ratio("rating_speed_at_10x", of(many, Round::ratings), ratings)
                .ratio("allocation_speed_at_10x", of(many, Round::allocations), allocations)
                .limit("ratings_vs_pgbench", Limit.atLeast(0.3))
                .limit("rating_speed_at_10x", Limit.atLeast(0.8))
                .limit("allocation_speed_at_10x", Limit.atLeast(0.8))
                .put(
                        "database_bytes_per_trial",
                        Rig.number(server, "select pg_database_size(current_database()) / count(*) from trial"));
    }

    private static Repeats of(List<Round> all, ToDoubleFunction<Round> rate) {
        return new Repeats(all.stream().map(rate::applyAsDouble).toList());
    }

    /** A participant's last rating also judges them, which is another transaction than pgbench's, so it is not timed. */
    private Round round() throws Exception {
        List<Visitor> visitors = joined();
        double allocating = byEach(visitors, Visitor::chooseDisplay);
        int timed = timedTrials(visitors);
        double rating = rate(visitors, 0, timed);
        finish(visitors);
        return new Round(visitors.size() / allocating, visitors.size() * timed / rating);
    }

    private double pgbench() throws Exception {
        List<Visitor> visitors = joined();
        byEach(visitors, Visitor::chooseDisplay);
        int timed = timedTrials(visitors);
        long before = ratings();
        List<String> keys = visitors.stream().map(visitor -> visitor.key).toList();
        String output = new RatingPgbench(server, slug, keys).run(CLIENTS, timed, Rig::output);
        if (ratings() - before != (long) visitors.size() * timed * Visitor.SCALES.size()) {
            throw new IllegalStateException("pgbench did not store every rating:\n" + output);
        }
        visitors.forEach(visitor -> visitor.position = timed);
        finish(visitors);
        return Rig.figure("tps = ([\\d.]+) \\(without initial connection time", output);
    }

    private static int timedTrials(List<Visitor> visitors) {
        return visitors.stream().mapToInt(visitor -> visitor.trials).min().orElseThrow() - 1;
    }

    private List<Visitor> joined() throws Exception {
        List<Visitor> visitors =
                Stream.generate(() -> new Visitor(slug)).limit(CLIENTS * EACH).toList();
        byEach(visitors, Visitor::join);
        return visitors;
    }

    private void finish(List<Visitor> visitors) throws Exception {
        rate(
                visitors,
                visitors.get(0).position,
                visitors.stream().mapToInt(visitor -> visitor.trials).max().orElseThrow());
    }

    private interface Step {
        void take(Visitor visitor, Line line) throws IOException;
    }

    private double byEach(List<Visitor> visitors, Step step) throws Exception {
        return Rig.together(CLIENTS, client -> {
            try (Line line = new Line(server)) {
                for (Visitor visitor : visitors.subList(client * EACH, (client + 1) * EACH)) {
                    step.take(visitor, line);
                }
            }
        });
    }

    private double rate(List<Visitor> visitors, int from, int until) throws Exception {
        Rig.sleepUntil(System.nanoTime() + Rig.nanos(CLIP_SECONDS));
        return Rig.together(CLIENTS, client -> {
            long[] playedAt = new long[EACH];
            try (Line line = new Line(server)) {
                for (int turn = from * EACH; turn < until * EACH; turn++) {
                    Visitor visitor = visitors.get(client * EACH + turn % EACH);
                    if (visitor.position < visitor.trials) {
                        Rig.sleepUntil(playedAt[turn % EACH]);
                        visitor.rate(line, visitor.position);
                        playedAt[turn % EACH] = System.nanoTime() + Rig.nanos(CLIP_SECONDS);
                    }
                }
            }
        });
    }

    private long ratings() throws IOException, SQLException {
        return Rig.number(
                server,
                "select count(*) from rating r join trial t on t.id = r.trial_id"
                        + " join participant p on p.id = t.participant_id where p.study_id = " + studyId);
    }

    /** Does now what PostgreSQL would otherwise do in the middle of some round. */
    private void settle() throws IOException, SQLException {
        Rig.execute(server, "vacuum analyze");
        Rig.execute(server, "checkpoint");
    }

    /** Nine copies of each participant, with all their rows. Through the routes this would take ten minutes. */
    private void multiplyByTen() throws IOException, SQLException {
        String mine = "join participant p on p.id = x.participant_id where p.study_id = " + studyId + " and p.id > 0";
        Rig.execute(
                server,
                String.join(
                        ";\n",
                        "set session_replication_role = replica",
                        copies(
                                "participant",
                                "where study_id = " + studyId,
                                "id",
                                "pseudonym",
                                "key_hash",
                                "completion_code"),
                        copies("session", mine, "id", "participant_id"),
                        copies("trial", mine, "id", "participant_id", "session_id"),
                        copies("rating", "join trial t on t.id = x.trial_id " + mine.replace("x.", "t."), "trial_id"),
                        "update stimulus_tally set usable = usable * 10 where study_id = " + studyId,
                        "update stratum_tally set members = members * 10 where study_id = " + studyId));
    }

    /** The copies' ids lie below zero, so that new rows still go to the end of each index. */
    private String copies(String table, String filter, String... unique) throws IOException, SQLException {
        List<String> values = new ArrayList<>();
        try (var database = server.database();
                var columns = database.getMetaData().getColumns(null, "public", table, null)) {
            while (columns.next()) {
                String column = columns.getString("COLUMN_NAME");
                String change = column.endsWith("id") ? " - copy * 1000000000::bigint" : " || '-' || copy";
                values.add("x." + column + (List.of(unique).contains(column) ? change : ""));
            }
        }
        return "insert into " + table + " overriding system value select " + String.join(", ", values)
                + " from generate_series(1, 9) copy, " + table + " x " + filter;
    }
}

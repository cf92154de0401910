package vergence.bench;

import java.io.IOException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import vergence.panel.SimulatedCrowd;
import vergence.testing.Server;

/**
 * Sends a simulated crowd through the routes of a 150-stimulus study until it closes, and counts what they rated from
 * the stored ratings, not from the allocator's own totals.
 */
public final class AllocationBench {
    private static final int SOURCES = 10;
    private static final int CONDITIONS = 15;
    private static final int AT_ONCE = 50;

    /** With a fifth leaving and a twentieth rejected, this takes about 500 participants. */
    private static final int TARGET = 17;

    private static final String USABLE_TESTS = """
            from participant p join trial t on t.participant_id = p.id join stimulus m on m.id = t.stimulus_id
            where p.status = 'FINISHED' and p.judged_usable and t.kind = 'TEST' and t.flag is null
                and not m.reference and exists (select from rating where trial_id = t.id)""";

    private AllocationBench() {}

    public static void main(String[] args) {
        Scorecard.runAndExit(card -> {
            card.limit("count_spread", Limit.atMost(2))
                    .limit("fewest_ratings", Limit.atLeast(TARGET))
                    .limit("sessions_missing_reference", Limit.ZERO)
                    .limit("in_both_groups", Limit.ZERO);
            try (Server server = Server.start(Map.of())) {
                System.err.println("Encoding the study");
                String slug = server.researcher().openStudy(studyFile());
                System.err.println("Sending the crowd");
                SimulatedCrowd crowd = new SimulatedCrowd(server, slug);
                crowd.runUntilClosed(AT_ONCE);
                count(server, crowd, card);
            }
        });
    }

    private static String studyFile() {
        StringBuilder file = new StringBuilder("""
                title: Allocation benchmark (simulated participants)
                size: {width: 96, height: 64}
                checks: off
                attention: {repeats: 0, gold: 0, traps: 0, min_response_seconds: 0}
                allocation: {session_size: 15, auto_close: true, abandon_minutes: 0.25}
                recruiting: {mode: external}
                training: []
                groups: [{name: A, scales: [SVQ, DQ, VC], target: %1$d}, {name: B, scales: [3DVQ], target: %1$d}]
                conditions:
                  - {name: reference, left: pristine, right: pristine, reference: true}
                """.formatted(TARGET));
        for (int qp = 22; qp < 22 + 2 * (CONDITIONS - 1); qp += 2) {
            file.append("  - {name: qp%1$d, left: {qp: %1$d}, right: {qp: %1$d}}\n".formatted(qp));
        }
        file.append("sources:\n");
        for (int source = 0; source < SOURCES; source++) {
            file.append("  - {name: source%d, scene: harbour, duration: 0.08}\n".formatted(source));
        }
        return file.toString();
    }

    private static void count(Server server, SimulatedCrowd crowd, Scorecard card) throws IOException, SQLException {
        try (Connection database = server.database()) {
            IntSummaryStatistics counts = numbers(database, """
                    select coalesce(rated.n, 0) from stimulus s cross join (values ('A'), ('B')) g(name)
                        left join (select m.id, p.group_name, count(*) n %s group by 1, 2) rated
                            on rated.id = s.id and rated.group_name = g.name
                    where not s.reference""".formatted(USABLE_TESTS)).stream()
                    .mapToInt(Integer::intValue)
                    .summaryStatistics();
            card.put("simulated", true)
                    .put("count_spread", counts.getMax() - counts.getMin())
                    .put("sessions_missing_reference", number(database, """
                            select count(distinct t.session_id) from trial t join stimulus m on m.id = t.stimulus_id
                            where not exists (select from trial u join stimulus r on r.id = u.stimulus_id
                                where u.session_id = t.session_id and u.kind = 'TEST' and r.reference and r.source = m.source)"""))
                    .put("in_both_groups", number(database, """
                            select count(*) from (select from participant p join trial t on t.participant_id = p.id
                                join rating r on r.trial_id = t.id
                                group by p.platform_id having bool_or(r.scale = '3DVQ') and bool_or(r.scale <> '3DVQ')) people"""))
                    .put("fewest_ratings", counts.getMin())
                    .put("most_ratings", counts.getMax())
                    .put("stimuli", number(database, "select count(*) from stimulus"))
                    .put("participants", number(database, "select count(*) from participant"))
                    .put("left_midway", number(database, "select count(*) from participant where status = 'ACTIVE'"))
                    .put(
                            "rejected",
                            number(
                                    database,
                                    "select count(*) from participant where status = 'FINISHED' and not judged_usable"))
                    .put(
                            "found_no_place",
                            number(database, "select count(*) from participant where status = 'SCREENED_OUT'"))
                    .put("second_attempts_refused", crowd.secondAttemptsRefused())
                    .put("busy_answers_retried", crowd.busyAnswers());
            List<Integer> sizes =
                    numbers(database, "select count(*) " + USABLE_TESTS + " and p.group_name = 'A' group by p.id");
            card.section("random_allocation").put("count_spread", randomSpread(sizes));
        }
    }

    /** The baseline: one group's usable sessions, each of the same length, drawn at random instead. */
    private static int randomSpread(List<Integer> sessionSizes) {
        int[] counts = new int[SOURCES * (CONDITIONS - 1)];
        List<Integer> stimuli =
                new ArrayList<>(IntStream.range(0, counts.length).boxed().toList());
        Random random = new Random(1);
        for (int size : sessionSizes) {
            Collections.shuffle(stimuli, random);
            stimuli.subList(0, size).forEach(stimulus -> counts[stimulus]++);
        }
        IntSummaryStatistics range = Arrays.stream(counts).summaryStatistics();
        return range.getMax() - range.getMin();
    }

    private static int number(Connection database, String query) throws SQLException {
        return numbers(database, query).get(0);
    }

    private static List<Integer> numbers(Connection database, String query) throws SQLException {
        try (Statement statement = database.createStatement();
                ResultSet rows = statement.executeQuery(query)) {
            List<Integer> numbers = new ArrayList<>();
            while (rows.next()) {
                numbers.add(rows.getInt(1));
            }
            return numbers;
        }
    }
}

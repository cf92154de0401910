package vergence.report;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import vergence.panel.ScriptedParticipant;
import vergence.testing.Researcher;
import vergence.testing.Server;

/** A lock on a table halts an export between two of its statements, and the study changes while it waits. */
class LiveExportIT {
    private static final String STUDY = """
            title: Live export
            template: custom
            size: {width: 192, height: 128}
            checks: off
            attention: off
            scales: [{name: Q, title: Quality, question: 'How good?', method: mos, screen: none}]
            groups: [{name: all, scales: [Q]}]
            sources: [{name: harbour, scene: harbour, duration: 0.2}]
            training: []
            conditions:
              - {name: reference, left: pristine, right: pristine, reference: true}
              - {name: qp30, left: {qp: 30}, right: pristine}
            """;
    private static final int TRIALS = 2;

    private interface Change {
        void make(Statement locker) throws SQLException;
    }

    private static final Server server = Server.shared();
    private static final Researcher researcher = server.researcher();
    private static String slug;

    @BeforeAll
    static void openStudy() {
        slug = researcher.openStudy(STUDY);
        join().rateUntil(TRIALS);
    }

    /** The metrics are read after the ratings and before the playback, and rating does not touch them. */
    @Test
    void aDatasetHoldsNoneOfWhatIsRatedWhileItIsMade() throws Exception {
        ScriptedParticipant halfway = join();
        halfway.rateUntil(1);
        String route = "/api/studies/" + slug + "/dataset.zip";
        Map<String, String> before = unzip(get(route));

        Map<String, String> during = unzip(getWhile(route, "metric_score", locker -> {
            halfway.rateUntil(TRIALS);
            join().rateUntil(TRIALS);
        }));

        assertThat(rows(during, "playback.csv")).isEqualTo(rows(during, "ratings.csv"));
        assertThat(during).isEqualTo(before);
        assertThat(rows(unzip(get(route)), "ratings.csv")).isEqualTo(rows(before, "ratings.csv") + 1 + TRIALS);
    }

    /** The ratings are read after the participants. Only the holder of their lock can change the study, so it uses SQL. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "/admin/studies/%s/results",
                "/api/studies/%s/results",
                "/api/studies/%s/report.html",
                "/api/studies/%s/ratings.csv",
                "/api/studies/%s/tables/agreement.csv"
            })
    void resultsKeepTheRatingsOfSomeoneWhoIsErasedWhileTheyAreRead(String address) throws Exception {
        join().rateUntil(TRIALS);
        String route = address.formatted(slug);
        String before = text(get(route));

        byte[] during = getWhile(route, "rating", locker -> locker.execute("""
                delete from participant where id =
                    (select max(p.id) from participant p join study on study.id = p.study_id where slug = '%s')""".formatted(slug)));

        assertThat(text(during)).isEqualTo(before);
        assertThat(text(get(route))).isNotEqualTo(before);
    }

    private static byte[] getWhile(String route, String lockedTable, Change change) throws Exception {
        try (Connection database = server.database();
                Statement locker = database.createStatement()) {
            database.setAutoCommit(false);
            locker.execute("lock table " + lockedTable);
            CompletableFuture<byte[]> export = CompletableFuture.supplyAsync(() -> get(route));
            await().atMost(Duration.ofMinutes(1)).until(() -> isAwaited(locker, lockedTable));
            change.make(locker);
            database.commit();
            return export.get(60, SECONDS);
        }
    }

    private static boolean isAwaited(Statement locker, String table) throws SQLException {
        try (ResultSet waiting = locker.executeQuery(
                "select from pg_locks where not granted and relation = '" + table + "'::regclass")) {
            return waiting.next();
        }
    }

    private static ScriptedParticipant join() {
        return new ScriptedParticipant(server, slug).begin();
    }

    private static byte[] get(String route) {
        return researcher.request().get(route).then().statusCode(200).extract().asByteArray();
    }

    private static String text(byte[] bytes) {
        return new String(bytes, StandardCharsets.UTF_8);
    }

    private static long rows(Map<String, String> files, String table) {
        return files.get(table).lines().count() - 1;
    }

    /** Without the descriptor, which holds the time. */
    private static Map<String, String> unzip(byte[] bytes) throws IOException {
        Map<String, String> files = new HashMap<>();
        try (var zip = new ZipInputStream(new ByteArrayInputStream(bytes))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                files.put(entry.getName(), text(zip.readAllBytes()));
            }
        }
        files.remove("datapackage.json");
        return files;
    }
}

package vergence.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import vergence.panel.ScriptedParticipant;
import vergence.testing.Commands;
import vergence.testing.PgBouncer;
import vergence.testing.Researcher;
import vergence.testing.Server;

class PgBouncerIT {
    private static final String URL = "VERGENCE_DATABASE_URL";
    private static final int PARTICIPANTS = 6;
    private static final int TRIALS = 13;

    @Test
    void aStudyIsRunBackedUpAndRestoredBehindAPoolerOfTransactions(@TempDir Path folder) throws Exception {
        List<String> databases =
                List.of(Server.shared().newDatabase(), Server.shared().newDatabase());
        try (PgBouncer pooler = new PgBouncer(folder, databases)) {
            Map<String, String> first = Map.of(URL, pooler.pooled(databases.get(0)));
            Map<String, String> second = Map.of(URL, pooler.pooled(databases.get(1)));
            Path backup = folder.resolve("backup.zip");
            String slug;
            String ratings;
            try (Server server = Server.start(first)) {
                slug = server.researcher().openStudy(Researcher.SMALL_STUDY);
                IntStream.range(0, PARTICIPANTS)
                        .parallel()
                        .forEach(each ->
                                new ScriptedParticipant(server, slug).begin().rateUntil(TRIALS));
                ratings = ratings(server, slug);
                assertThat(ratings.lines().skip(1)).hasSizeGreaterThanOrEqualTo(PARTICIPANTS * (TRIALS - 2));
                server.researcher()
                        .request()
                        .get("/admin/studies/{slug}/results", slug)
                        .then()
                        .statusCode(200);
                assertSucceeded(Commands.runWith(first, "backup", "--out", backup, "--data-dir", server.dataDir()));
                assertSucceeded(Commands.runWith(first, "reset-password", "admin", "--data-dir", server.dataDir()));
                assertThat(server.output()).doesNotContain("ERROR", "\tat ");
            }

            Path restored = folder.resolve("restored");
            assertSucceeded(Commands.runWith(second, "restore", backup, "--data-dir", restored));
            try (Server server = Server.startIn(restored, second)) {
                assertThat(ratings(server, slug)).isEqualTo(ratings);
            }

            Map<String, String> withOptions = Map.of(URL, second.get(URL) + "?options=-c%20geqo%3Doff");
            assertThat(Commands.runWith(withOptions, "restore", backup, "--data-dir", restored)
                            .err())
                    .contains("ALTER ROLE");
        }
    }

    private static String ratings(Server server, String slug) {
        return server.researcher()
                .request()
                .get("/api/studies/{slug}/ratings.csv", slug)
                .asString();
    }

    private static void assertSucceeded(Commands.Result result) {
        assertThat(result.exitCode()).as(result.err()).isZero();
    }
}

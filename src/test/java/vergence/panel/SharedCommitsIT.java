package vergence.panel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.equalTo;
import static vergence.panel.Rush.atOnce;

import io.restassured.response.Response;
import java.sql.Connection;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import vergence.testing.Researcher;
import vergence.testing.Server;

/** Participants whose ratings share a transaction do not share each other's scores, waits or failures. */
class SharedCommitsIT {
    private static final int CROWD = 12;

    private final Server server = Server.shared();
    private StoredStudy study;
    private List<ScriptedParticipant> crowd;
    private String firstsTrial;

    @BeforeEach
    void gather() {
        study = new StoredStudy(server, server.researcher().openStudy(StoredStudy.TINY));
        crowd = Stream.generate(() -> new ScriptedParticipant(server, study.slug()).begin())
                .limit(CROWD)
                .toList();
        study.setClipSeconds(0);
        firstsTrial = study.trials("t.id").get(0);
    }

    private Response rate(int who, int position) {
        return crowd.get(who).put("/trials/" + position, Map.of("scores", Map.of("Q", 10 * position + who)));
    }

    /** In the order of {@link StoredStudy#ratings}. */
    private static List<String> ratingsOf(int from, int trials) {
        return IntStream.range(from, CROWD)
                .boxed()
                .flatMap(who -> IntStream.range(0, trials).mapToObj(at -> at + " Q " + (10 * at + who)))
                .toList();
    }

    @Test
    void eachScoreIsStoredOnceAndForItsOwnRater() throws Exception {
        for (int position : List.of(0, 1, 2)) {
            for (Response answer : atOnce(2 * CROWD, i -> rate(i % CROWD, position))) {
                answer.then().statusCode(200).body("trial.position", equalTo(position + 1));
            }
        }

        assertThat(study.ratings()).isEqualTo(ratingsOf(0, 3));
    }

    @Test
    void aRatingThatTheDatabaseRefusesMovesNobodyOnAndCostsNobodyElseTheirs() throws Exception {
        try (Connection database = server.database();
                Statement sql = database.createStatement()) {
            sql.execute("alter table rating add constraint planted check (trial_id <> " + firstsTrial + ")");
            try {
                assertThat(atOnce(CROWD, who -> rate(who, 0)))
                        .filteredOn(answer -> answer.statusCode() != 200)
                        .hasSize(1);
            } finally {
                sql.execute("alter table rating drop constraint planted");
            }
        }

        assertThat(study.ratings()).isEqualTo(ratingsOf(1, 1));
        assertThat(crowd.get(0).state().getInt("trial.position")).isZero();
        rate(0, 0).then().statusCode(200);
        assertThat(study.ratings()).isEqualTo(ratingsOf(0, 1));
    }

    /** The connection takes the two locks of a last rating, with the deletion arriving between them. */
    @Test
    void purgingAStudyWaitsForARatingWithoutADeadlock() throws Exception {
        Researcher owner = server.researcher();
        owner.close(study.slug());
        owner.request().delete("/api/studies/{slug}", study.slug()).then().statusCode(204);
        CompletableFuture<Response> deletion;
        try (Connection database = server.database();
                Statement sql = database.createStatement()) {
            database.setAutoCommit(false);
            sql.execute("select from participant where id = (select participant_id from trial where id = " + firstsTrial
                    + ") for no key update");
            deletion = CompletableFuture.supplyAsync(
                    () -> owner.request().delete("/api/deleted-studies/{slug}", study.slug()));
            await().until(() ->
                    !study.run("select ? from pg_locks where not granted").isEmpty());
            sql.execute("select from study where slug = '" + study.slug() + "' for no key update");
            database.commit();
        }
        deletion.get().then().statusCode(204);
        crowd.get(0).get("").then().statusCode(404);
    }

    @Test
    void someoneWhoIsLockedWaitsAlone() throws Exception {
        CompletableFuture<Response> held;
        try (Connection database = server.database();
                Statement sql = database.createStatement()) {
            database.setAutoCommit(false);
            sql.execute("select from participant where id = (select participant_id from trial where id = " + firstsTrial
                    + ") for update");
            held = CompletableFuture.supplyAsync(() -> rate(0, 0));
            await().until(() ->
                    !study.run("select ? from pg_locks where not granted").isEmpty());

            atOnce(CROWD - 1, i -> rate(i + 1, 0));

            assertThat(study.ratings()).isEqualTo(ratingsOf(1, 1));
            assertThat(held).isNotDone();
        }
        held.get().then().statusCode(200);
        assertThat(study.ratings()).isEqualTo(ratingsOf(0, 1));
    }
}

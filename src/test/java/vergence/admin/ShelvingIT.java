package vergence.admin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.not;

import io.restassured.path.json.JsonPath;
import io.restassured.response.Response;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.Statement;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import vergence.panel.ScriptedParticipant;
import vergence.testing.Researcher;
import vergence.testing.Server;

class ShelvingIT {
    private static final String TWO_TRIALS = """
            title: Shelved
            template: custom
            size: {width: 192, height: 128}
            checks: off
            attention: off
            training: []
            conditions: [{name: reference, left: pristine, right: pristine, reference: true}, {name: low, left: {qp: 35}, right: {qp: 35}}]
            sources: [{name: harbour, scene: harbour, duration: 0.2}]
            """;

    private final Server server = Server.shared();
    private final Researcher researcher = server.researcher();

    @Test
    void aPilotsRatingsStayOutOfTheStudy() {
        String slug = researcher.create(TWO_TRIALS);
        researcher.awaitEncoding(slug);
        String pilot =
                researcher.request().post("/api/studies/{slug}/pilots", slug).path("slug");
        new ScriptedParticipant(server, pilot).begin().rateUntil(2);

        assertThat(researcher.study(slug).getString("state")).isEqualTo("draft");
        researcher.request().post("/api/studies/{slug}/open", slug);
        assertThat(ratings(pilot)).hasSize(2);
        assertThat(ratings(slug)).isEmpty();
        assertThat(researcher.request().get("/api/studies").jsonPath().getList("slug"))
                .contains(slug)
                .doesNotContain(pilot);
        researcher.request().get("/admin/studies/" + slug).then().body(containsString(pilot));

        researcher.close(slug);
        researcher.request().delete("/api/studies/{slug}", slug).then().statusCode(204);
        researcher.request().get("/api/studies/{slug}", pilot).then().statusCode(404);
    }

    @Test
    void aCloneIsADraftThatOutlivesItsOriginal() {
        String slug = researcher.openStudy(TWO_TRIALS);
        new ScriptedParticipant(server, slug).begin().rateUntil(2);
        JsonPath clone =
                researcher.request().post("/api/studies/{slug}/clone", slug).jsonPath();
        assertThat(clone.getString("title")).isEqualTo("Copy of Shelved");
        assertThat(clone.getString("state")).isEqualTo("draft");
        assertThat(ratings(clone.getString("slug"))).isEmpty();

        researcher.request().delete("/api/studies/{slug}", slug).then().statusCode(409);
        researcher.request().post("/api/studies/{slug}/archive", slug).then().statusCode(409);
        researcher.close(slug);
        researcher.request().post("/api/studies/{slug}/archive", slug).then().statusCode(200);
        researcher.request().get("/admin").then().body(not(containsString(slug)));
        researcher.request().get("/admin?archive=true").then().body(containsString(slug));
        assertThat(ratings(slug)).hasSize(2);
        researcher.request().delete("/api/studies/{slug}", slug).then().statusCode(204);

        researcher
                .request()
                .get("/api/studies/{slug}/stimuli/harbour_low/left.mp4", clone.getString("slug"))
                .then()
                .statusCode(200);
    }

    @Test
    void aStaleEditorCannotUndoANewerChange() {
        String slug = researcher.create("{title: First, training: []}");
        String revision = researcher.study(slug).getString("revision");

        researcher
                .sending("{title: Second, training: []}")
                .put("/api/studies/{slug}/design?revision={r}", slug, revision)
                .then()
                .statusCode(200);
        researcher
                .sending("{title: Third, training: []}")
                .put("/api/studies/{slug}/design?revision={r}", slug, revision)
                .then()
                .statusCode(409);
    }

    @Test
    void theSweepDeletesOnlyFilesThatNoStudyUses(@TempDir Path folder) throws Exception {
        String waiting = "{title: Sweep, training: [], sources: [{name: s, left: l, right: r}]}";
        String doomed = researcher.create(waiting);
        Path unused = upload(doomed, Files.writeString(folder.resolve("a"), "only in the deleted study"));
        Path used = upload(researcher.create(waiting), Files.writeString(folder.resolve("b"), "in a study that stays"));
        String restorable = researcher.create(waiting);
        Path kept = upload(restorable, Files.writeString(folder.resolve("c"), "in a study deleted 29 days ago"));
        researcher.request().delete("/api/studies/{slug}", doomed);
        researcher.request().delete("/api/studies/{slug}", restorable);
        assertThat(unused).exists();

        try (Connection database = server.database();
                PreparedStatement age = database.prepareStatement(
                        "update media set stored_at = now() - interval '2 days' where id in (?, ?, ?)");
                Statement hurry = database.createStatement()) {
            age.setString(1, unused.getFileName().toString());
            age.setString(2, used.getFileName().toString());
            age.setString(3, kept.getFileName().toString());
            age.execute();
            hurry.execute("update study set deleted_at = now() - interval '31 days' where slug = '" + doomed + "'");
            hurry.execute("update study set deleted_at = now() - interval '29 days' where slug = '" + restorable + "'");
            await().atMost(Duration.ofMinutes(2))
                    .pollInterval(Duration.ofSeconds(1))
                    .until(() -> {
                        hurry.execute(
                                "update scheduled_tasks set execution_time = now() where task_name = 'sweep-media' and not picked");
                        return !Files.exists(unused);
                    });
        }
        assertThat(used).exists();
        assertThat(kept).exists();
        restore(doomed).then().statusCode(404);
        restore(restorable).then().statusCode(200);
    }

    @Test
    void aPilotCannotBeSharedOnItsOwn() {
        String slug = researcher.openStudy(TWO_TRIALS);
        String pilot = researcher.copy(slug, "pilots");
        Researcher other = researcher.colleague();
        researcher
                .request()
                .put("/api/studies/{slug}/members/{name}", pilot, other.name())
                .then()
                .statusCode(409)
                .body("error", containsString("would share that study"));
        other.request().get("/api/studies/{slug}/ratings.csv", slug).then().statusCode(404);
        assertThat(researcher
                        .request()
                        .get("/admin/studies/{slug}/access", pilot)
                        .asString())
                .contains("/admin/studies/" + slug + "/access")
                .doesNotContain(">Share<");
    }

    @Test
    void closingOrArchivingAStudyClosesItsPilots() {
        String slug = researcher.create(TWO_TRIALS);
        researcher.awaitEncoding(slug);
        String pilot = researcher.copy(slug, "pilots");
        researcher.request().post("/api/studies/{slug}/archive", slug).then().statusCode(200);
        new ScriptedParticipant(server, pilot).join().then().statusCode(409);

        researcher.request().post("/api/studies/{slug}/open", pilot).then().statusCode(200);
        assertThat(researcher.study(slug).getBoolean("archived")).isFalse();
        researcher.request().post("/api/studies/{slug}/open", slug).then().statusCode(200);
        researcher.close(slug);
        new ScriptedParticipant(server, pilot).join().then().statusCode(409);
    }

    @Test
    void aStudyThatClosesItselfClosesItsPilotsAndSaysSo() {
        String slug = researcher.openStudy(
                TWO_TRIALS + "groups: [{name: all, scales: [quality], target: 1}]\nallocation: {auto_close: true}");
        String pilot = researcher.copy(slug, "pilots");
        new ScriptedParticipant(server, slug).begin().rateUntil(2);
        assertThat(researcher.study(pilot).getString("state")).isEqualTo("closed");
        researcher
                .request()
                .get("/api/studies/{slug}/activity", slug)
                .then()
                .body(containsString("reached its target"));
    }

    @Test
    void aRestoredStudyIsWholeAndAPurgedOneIsGone() throws Exception {
        String slug = researcher.openStudy(TWO_TRIALS);
        new ScriptedParticipant(server, slug).begin().rateUntil(2);
        researcher.close(slug);
        String dropped = researcher.copy(slug, "pilots");
        researcher.request().delete("/api/studies/{slug}", dropped).then().statusCode(204);
        String pilot = researcher.copy(slug, "pilots");
        ScriptedParticipant atWork = new ScriptedParticipant(server, pilot).begin();
        atWork.rateUntil(1);
        List<String> before = ratings(slug);

        JsonPath deletion =
                researcher.request().get("/api/studies/{slug}/deletion", slug).jsonPath();
        assertThat(deletion.getMap("study")).containsEntry("participants", 1).containsEntry("ratings", 2);
        assertThat(deletion.getList("pilots.slug")).containsExactly(pilot);
        assertThat(deletion.getMap("pilots[0]")).containsEntry("at_work", 1).containsEntry("ratings", 1);
        researcher.request().delete("/api/studies/{slug}", slug).then().statusCode(204);
        atWork.put("/trials/1/start", Map.of("attempt", 1)).then().statusCode(404);
        server.stranger().get("/s/" + pilot).then().statusCode(404);
        restore(pilot).then().statusCode(404);

        restore(slug).then().statusCode(200);
        assertThat(ratings(slug)).isEqualTo(before);
        assertThat(ratings(pilot)).hasSize(1);
        assertThat(researcher.study(pilot).getString("state")).isEqualTo("closed");
        researcher.request().get("/api/studies/{slug}", dropped).then().statusCode(404);
        researcher.request().delete("/api/deleted-studies/{slug}", slug).then().statusCode(404);

        researcher
                .request()
                .delete("/api/deleted-studies/{slug}", dropped)
                .then()
                .statusCode(204);
        assertThat(researcher
                        .request()
                        .get("/api/studies/{slug}/activity", slug)
                        .jsonPath()
                        .getList("request"))
                .contains("DELETE /api/studies/" + dropped, "DELETE /api/deleted-studies/" + dropped);
        researcher.request().delete("/api/studies/{slug}", slug).then().statusCode(204);
        researcher.request().delete("/api/deleted-studies/{slug}", slug).then().statusCode(204);
        try (Connection database = server.database();
                PreparedStatement left = database.prepareStatement("select from study where slug in (?, ?)")) {
            left.setString(1, slug);
            left.setString(2, pilot);
            assertThat(left.executeQuery().next()).isFalse();
        }
    }

    @Test
    void eachUploadIsInTheActivity(@TempDir Path folder) throws Exception {
        String slug = researcher.create("{title: Logged, training: [], sources: [{name: s, left: l, right: r}]}");
        researcher.upload(slug, "l", Files.writeString(folder.resolve("a"), "left"));
        researcher.upload(slug, "r", Files.writeString(folder.resolve("b"), "right"));
        researcher
                .request()
                .get("/api/studies/{slug}/activity", slug)
                .then()
                .body(containsString("files?path=l"), containsString("files?path=r"));
    }

    private Response restore(String slug) {
        return researcher.request().post("/api/deleted-studies/{slug}/restore", slug);
    }

    private Path upload(String slug, Path file) throws Exception {
        researcher.upload(slug, "l", file).then().statusCode(200);
        String hash =
                HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(file)));
        return server.dataDir().resolve(Path.of("media", hash.substring(0, 2), hash));
    }

    private List<String> ratings(String slug) {
        return researcher
                .request()
                .get("/api/studies/{slug}/ratings.csv", slug)
                .asString()
                .lines()
                .skip(1)
                .toList();
    }
}

package vergence.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import vergence.panel.ScriptedParticipant;
import vergence.testing.Researcher;
import vergence.testing.S3Store;
import vergence.testing.Server;
import vergence.video.Clips;
import vergence.video.Eye;
import vergence.video.Size;

/** Two web nodes and a worker, each with a data directory of its own, on one PostgreSQL and one bucket. */
class ClusterIT {
    private static final String STUDY = """
            title: Cluster
            template: plain-2d
            size: {width: 192, height: 128}
            checks: off
            attention: off
            training: []
            sources: [{name: s, file: s.y4m, layout: mono, duration: 0.2}]
            """;

    @Test
    void aParticipantFinishesOnAnotherNodeWhenTheirsIsKilled(@TempDir Path folder) throws Exception {
        try (S3Store s3 = new S3Store(folder.resolve("s3"))) {
            Map<String, String> shared = new HashMap<>(s3.environment());
            shared.put("VERGENCE_DATABASE_URL", Server.shared().newDatabase());
            shared.put("VERGENCE_JOINS_PER_ADDRESS", "3");
            CompletableFuture<Server> starting =
                    CompletableFuture.supplyAsync(() -> Server.start(shared, "--role", "web"));
            try (Server first = Server.start(shared, "--role", "web");
                    Server second = starting.join()) {
                Researcher researcher = first.researcher();
                String slug = researcher.create(STUDY);
                // Over 16 MB, so that it goes to the bucket in parts.
                researcher
                        .upload(
                                slug,
                                "s.y4m",
                                Clips.view(folder.resolve("s.y4m"), Eye.LEFT, new Size(1280, 720), 25, 14))
                        .then()
                        .statusCode(200);
                assertThat(researcher.study(slug).getList("sources.state")).containsExactly("queued");
                try (Server worker = Server.start(shared, "--role", "worker")) {
                    worker.stranger().get("/login").then().statusCode(404);
                    assertThat(researcher.awaitEncoding(slug).getList("sources.state"))
                            .containsExactly("ready");
                }
                researcher
                        .request()
                        .post("/api/studies/{slug}/open", slug)
                        .then()
                        .statusCode(200);
                ScriptedParticipant participant = new ScriptedParticipant(first, slug);
                participant.join();
                participant.rate(0, 1).then().statusCode(200);
                participant.rate(1, 2).then().statusCode(200);
                byte[] clip = participant.get("/trials/2/clip/left").asByteArray();

                first.kill();
                first.failOverTo(second);

                assertThat(participant.get("/trials/2/clip/left").asByteArray())
                        .hasSizeGreaterThan(500)
                        .isEqualTo(clip);
                participant.rate(2, 3).then().statusCode(200);
                assertThat(participant.rate(3, 4).<String>path("completionCode"))
                        .isNotBlank();
                assertThat(researcher
                                .request()
                                .get("/api/studies/{slug}/ratings.csv", slug)
                                .asString()
                                .lines()
                                .skip(1))
                        .extracting(row -> row.split(",", -1)[7])
                        .containsExactly("1", "2", "3", "4");

                for (int i = 0; i < 3; i++) {
                    new ScriptedParticipant(second, slug).join().then().statusCode(200);
                }
                new ScriptedParticipant(second, slug)
                        .join()
                        .then()
                        .statusCode(429)
                        .body("error", containsString("ten minutes"));
            }
        }
    }
}

package vergence.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.containsString;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.restassured.response.Response;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import vergence.testing.Commands;
import vergence.testing.Researcher;
import vergence.testing.Server;

/** A server of its own, on a small disk of its own where this user may mount one. */
class OutageIT {
    private static final String DRAFT = "{title: Kept, training: [], sources: [{name: s, left: l, right: r}]}";

    private static Path disk;
    private static boolean mounted;
    private static Server server;

    private final Researcher researcher = server.researcher();

    @BeforeAll
    static void start() throws IOException {
        disk = Files.createTempDirectory("vergence-disk");
        mounted = Commands.run(new ProcessBuilder("mount", "-t", "tmpfs", "-o", "size=400m", "tmpfs", disk.toString()))
                        .exitCode()
                == 0;
        server = Server.startIn(disk.resolve("data"), Map.of());
    }

    @AfterAll
    static void stop() throws IOException {
        if (server != null) {
            server.close();
        }
        if (mounted) {
            Commands.run(new ProcessBuilder("umount", "-l", disk.toString()));
        }
        Files.delete(disk);
    }

    @Test
    void aDatabaseThatDiesIsReportedAndStartedAgain() throws IOException {
        String slug = researcher.create(DRAFT);
        Path cluster = server.dataDir().resolve("postgres");
        // PostgreSQL refuses to start in a folder that others can write to, which holds the outage open.
        Files.setPosixFilePermissions(cluster, PosixFilePermissions.fromString("rwxrwxrwx"));
        server.killDatabase();

        awaitReadiness(503);
        for (Response answer : List.of(
                researcher.request().get("/api/studies"), server.stranger().get("/s/" + slug))) {
            answer.then().statusCode(503).body(containsString("cannot reach its database"));
        }
        server.stranger().get("/q/health/live").then().statusCode(200);

        Files.setPosixFilePermissions(cluster, PosixFilePermissions.fromString("rwx------"));
        awaitReadiness(200);
        assertThat(researcher.study(slug).getString("title")).isEqualTo("Kept");
    }

    @Test
    void aFullDiskIsReportedAndGotOver() throws IOException {
        assumeTrue(mounted, "Mounting a small disk needs root");
        String slug = researcher.create(DRAFT);
        Path filler = fill(disk.resolve("filler"));

        awaitReadiness(503);
        researcher
                .sending("clip")
                .put("/api/studies/{slug}/files?path=l", slug)
                .then()
                .body("error", containsString("disk"));
        Response refused = await().atMost(Duration.ofMinutes(1))
                .pollInterval(Duration.ofMillis(1))
                .until(() -> researcher.sending(DRAFT).post("/api/studies"), answer -> answer.statusCode() != 201);
        refused.then().statusCode(503).body("error", containsString("disk is full"));

        Files.delete(filler);
        awaitReadiness(200);
        researcher
                .sending("clip")
                .put("/api/studies/{slug}/files?path=l", slug)
                .then()
                .statusCode(200);
    }

    private static Path fill(Path file) {
        try (OutputStream out = Files.newOutputStream(file)) {
            while (true) {
                out.write(new byte[1 << 20]);
            }
        } catch (IOException full) {
            return file;
        }
    }

    private static void awaitReadiness(int status) {
        await().atMost(Duration.ofMinutes(2))
                .until(() -> server.stranger().get("/q/health/ready").statusCode() == status);
    }
}

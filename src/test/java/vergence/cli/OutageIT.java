package vergence.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.containsString;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.restassured.response.Response;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import vergence.panel.ScriptedParticipant;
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
    void aDatabaseThatIsToldToStopIsNotReadyUntilItIsBack() throws IOException {
        String slug = researcher.create(DRAFT);
        Path cluster = server.dataDir().resolve("postgres");
        ProcessHandle postmaster = server.postmaster();
        Files.setPosixFilePermissions(cluster, PosixFilePermissions.fromString("rwxrwxrwx"));
        try {
            postmaster.destroy();
            await().ignoreExceptions()
                    .until(() -> !postmaster.isAlive()
                            || Files.readString(cluster.resolve("postmaster.pid"))
                                    .contains("stopping"));
            server.stranger().get("/q/health/ready").then().statusCode(503);
        } finally {
            Files.setPosixFilePermissions(cluster, PosixFilePermissions.fromString("rwx------"));
        }

        awaitReadiness(200);
        assertThat(server.postmaster()).isNotEqualTo(postmaster);
        assertThat(researcher.study(slug).getString("title")).isEqualTo("Kept");
    }

    @Test
    void aFrozenDatabaseGets503ButOneThatIsWaitingForALockIsLeftToIt() throws Exception {
        String slug = researcher.openStudy(Researcher.SMALL_STUDY);
        ScriptedParticipant participant = new ScriptedParticipant(server, slug).begin();
        participant.rateUntil(1);
        participant.watch();
        Map<String, Integer> scores =
                participant.scales().stream().collect(Collectors.toMap(scale -> scale, scale -> 40));
        ExecutorService browsers = Executors.newCachedThreadPool();
        Callable<Response> rating = () -> participant.put("/trials/1", Map.of("scores", scores));
        Callable<Response> readiness = () -> server.stranger().get("/q/health/ready");

        try (Connection database = server.database();
                Statement statement = database.createStatement()) {
            database.setAutoCommit(false);
            statement.execute("lock table study");
            Future<Response> export =
                    browsers.submit(() -> researcher.request().get("/api/studies/{slug}/ratings.csv", slug));
            Future<Response> patient = browsers.submit(() -> participant.get(""));
            // Longer than it takes to notice a frozen database.
            await().during(Duration.ofSeconds(6))
                    .atMost(Duration.ofSeconds(30))
                    .pollInterval(Duration.ofSeconds(1))
                    .until(() -> readiness.call().statusCode() == 200 && !patient.isDone());

            ProcessHandle postmaster = server.postmaster();
            signal("STOP", List.of(postmaster));
            List<ProcessHandle> backends = postmaster.children().toList();
            try {
                signal("STOP", backends);
                Future<Response> rated = browsers.submit(rating);
                List<CompletableFuture<HttpResponse<Void>>> crowd = occupyEveryWorker(participant.path());
                for (Future<Response> answer : List.of(browsers.submit(readiness), patient, rated)) {
                    answer.get(30, TimeUnit.SECONDS).then().statusCode(503);
                }
                for (Future<HttpResponse<Void>> answer : crowd) {
                    assertThat(answer.get(30, TimeUnit.SECONDS).statusCode()).isEqualTo(503);
                }
                browsers.submit(() -> server.stranger().accept("text/html").get("/s/" + slug))
                        .get(30, TimeUnit.SECONDS)
                        .then()
                        .statusCode(503)
                        .contentType(containsString("text/html"))
                        .body(containsString("cannot reach its database"));
                server.stranger().get("/q/health/live").then().statusCode(200);
            } finally {
                signal("CONT", backends);
                signal("CONT", List.of(postmaster));
            }
            database.rollback();
            export.get(1, TimeUnit.MINUTES).then().statusCode(200);
        } finally {
            browsers.shutdownNow();
        }

        awaitReadiness(200);
        rating.call().then().statusCode(200);
        assertThat(participant.state().getInt("trial.position")).isEqualTo(2);
        assertThat(server.output()).doesNotContain("HTTP Request to /s/");
    }

    /** The server has 200 worker threads. */
    private static List<CompletableFuture<HttpResponse<Void>>> occupyEveryWorker(String path) {
        HttpClient client =
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
        HttpRequest request =
                HttpRequest.newBuilder(URI.create(server.url(path))).build();
        return Stream.generate(() -> client.sendAsync(request, HttpResponse.BodyHandlers.discarding()))
                .limit(250)
                .toList();
    }

    /** A process that has just ended is no fault. */
    private static void signal(String name, List<ProcessHandle> processes) {
        String ids =
                processes.stream().map(process -> String.valueOf(process.pid())).collect(Collectors.joining(" "));
        Commands.run(new ProcessBuilder("sh", "-c", "kill -" + name + " " + ids));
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

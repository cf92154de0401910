package vergence.admin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;

import io.restassured.response.Response;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import vergence.panel.ScriptedParticipant;
import vergence.testing.Commands;
import vergence.testing.Researcher;
import vergence.testing.Server;

/** The shared server has a heap of 512 MB. All ratings here are made up. */
class LargeFilesIT {
    private static final Server server = Server.shared();
    private static final Researcher researcher = server.researcher();

    @TempDir
    Path folder;

    private Path ratings(int count) throws IOException {
        Path file = folder.resolve(count + ".csv");
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("rater,stimulus,score\n");
            for (int i = 0; i < count; i++) {
                out.write(i / 500 + "," + i % 1000 + "," + i % 7 + "\n");
            }
        }
        return file;
    }

    private Path bomb() throws IOException {
        Path file = folder.resolve("bomb.zip");
        byte[] megabyte = "a,clip,1\r\n".repeat(100_000).getBytes(UTF_8);
        try (var zip = new ZipOutputStream(Files.newOutputStream(file))) {
            zip.setLevel(Deflater.BEST_SPEED);
            zip.putNextEntry(new ZipEntry("ratings.csv"));
            for (int i = 0; i < 510; i++) {
                zip.write(megabyte);
            }
        }
        return file;
    }

    private static String upload(Path file) {
        return researcher
                .request()
                .contentType("application/octet-stream")
                .queryParam("name", file.getFileName().toString())
                .body(file.toFile())
                .post("/api/analyze/files")
                .path("id");
    }

    private static CompletableFuture<Response> results(String id) {
        return CompletableFuture.supplyAsync(
                () -> researcher.request().get("/api/analyze/" + id + "/results"), task -> new Thread(task).start());
    }

    @Test
    void filesPastALimitAreRefusedTogetherWhileAMillionRatingsAreScoredAndSomeoneRates() throws IOException {
        String slug = researcher.openStudy(Researcher.SMALL_STUDY);
        Path tooMany = ratings(2_000_001);
        Path bomb = bomb();
        List<String> ids = Stream.of(tooMany, bomb, ratings(1_000_000))
                .map(LargeFilesIT::upload)
                .toList();

        var refused = Stream.generate(() -> results(ids.get(0))).limit(3).toList();
        var unpacked = results(ids.get(1));
        var scored = results(ids.get(2));
        new ScriptedParticipant(server, slug).begin().rate(0, 50).then().statusCode(200);

        refused.forEach(answer -> answer.join()
                .then()
                .statusCode(400)
                .body("error", containsString("more than 2,000,000 ratings, which is the limit. Split the file")));
        unpacked.join().then().statusCode(400).body("error", containsString("more than 500,000,000 bytes"));
        assertThat(scored.join().jsonPath().getList("scales.score.stimuli.n", Integer.class))
                .hasSize(1000)
                .containsOnly(1000);
        researcher
                .request()
                .contentType("application/octet-stream")
                .body(bomb.toFile())
                .put("/api/studies/{slug}/metrics/files?name=bomb.zip", slug)
                .then()
                .statusCode(400)
                .body("error", containsString("more than 500,000,000 bytes"));
        ids.forEach(id -> researcher.request().delete("/api/analyze/" + id));

        assertCommandRefuses("-Xmx128m", "2,000,000 ratings", "analyze", tooMany);
        assertCommandRefuses("-Xmx128m", "unpacks to", "evaluate", "--scores", bomb, "--metrics", bomb);
        assertCommandRefuses("-Xmx24m", "ran out of memory", "analyze", tooMany);
    }

    private static void assertCommandRefuses(String heap, String cause, Object... arguments) {
        Commands.Result result = Commands.run(Commands.builder(List.of(heap, "-XX:+UseSerialGC"), arguments));
        assertThat(result.exitCode()).as(result.err()).isEqualTo(2);
        assertThat(result.err()).contains(cause, "JAVA_OPTS=-Xmx1g").hasLineCount(1);
    }
}

package vergence.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apache.commons.codec.digest.DigestUtils.sha256Hex;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.not;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import io.restassured.path.json.JsonPath;
import io.restassured.response.Response;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import vergence.panel.ScriptedParticipant;
import vergence.testing.Browsers;
import vergence.testing.Commands;
import vergence.testing.Researcher;
import vergence.testing.S3Store;
import vergence.testing.Server;
import vergence.testing.Zips;
import vergence.video.Clips;
import vergence.video.Eye;
import vergence.video.Size;

/** Files are cut, changed and deleted behind the server's back. */
class DamagedMediaIT {
    /** One stimulus with one view, of a size that no other test's study has. */
    private static final String STUDY = """
            title: Damaged
            template: custom
            size: {width: 208, height: 112}
            checks: off
            attention: off
            training: []
            scales: [{name: quality, method: mos}]
            viewing: {fallback: packed}
            conditions: [{name: low, left: {qp: 33}}]
            sources: [{name: s, file: s.y4m, layout: mono}]
            """;

    private final Server server = Server.shared();

    @TempDir
    Path folder;

    @Test
    void aDamagedViewReachesNobodyAndIsEncodedAgainOnceItsUploadIsWhole() throws Exception {
        Researcher researcher = server.researcher();
        Path clip = Clips.view(folder.resolve("s.y4m"), Eye.LEFT, new Size(208, 112), 25, 3);
        String slug = researcher.create(STUDY);
        String api = "/api/studies/" + slug;
        researcher.upload(slug, "s.y4m", clip).then().statusCode(200);
        researcher.awaitEncoding(slug);
        researcher.request().post(api + "/open").then().statusCode(200);
        String clone = researcher.copy(slug, "clone");
        ScriptedParticipant participant = new ScriptedParticipant(server, slug);
        participant.join().then().statusCode(200);
        byte[] packed = served(() -> participant.get("/trials/0/clip/packed"));
        byte[] whole = served(() -> participant.get("/trials/0/clip/left"));
        String view = sha256Hex(whole);
        String upload = sha256Hex(Files.readAllBytes(clip));

        cut(stored(view));
        cut(stored(sha256Hex(packed)));
        participant.get("/trials/0/clip/left").then().statusCode(503).body(not(containsString(view)));
        participant.get("/trials/0/clip/packed").then().statusCode(503);
        assertThat(served(() -> participant.get("/trials/0/clip/left"))).isEqualTo(whole);
        assertThat(served(() -> participant.get("/trials/0/clip/packed"))).isEqualTo(packed);
        assertThat(activity(researcher, slug)).anyMatch(entry -> entry.contains(view) && entry.contains("same bytes"));

        flipABitUnseen(stored(view));
        researcher
                .request()
                .get(api + "/dataset.zip?videos=true")
                .then()
                .statusCode(503)
                .body(containsString("A view of s_low is altered"));
        assertThat(Zips.read(served(() -> researcher.request().get(api + "/dataset.zip?videos=true"))))
                .containsEntry("videos/" + view + ".mp4", whole)
                .doesNotContainKeys("missing_videos.csv", "replaced_views.csv");

        flipABitUnseen(stored(upload));
        Files.delete(stored(view));
        for (String opening : List.of("/api/studies/" + clone + "/open", api + "/pilots")) {
            researcher
                    .request()
                    .post(opening)
                    .then()
                    .statusCode(409)
                    .body(containsString("A view of s_low is missing"));
        }
        JsonPath study = researcher.awaitEncoding(slug);
        assertThat(study.getList("sources.state")).containsExactly("failed");
        assertThat(study.getList("damaged_files.sha256")).containsExactly(upload, view);
        assertThat(study.getString("damaged_files[1].failure")).contains("The upload s.y4m is altered");

        participant.rate(0, 61).then().statusCode(200);
        Map<String, byte[]> dataset =
                Zips.read(served(() -> researcher.request().get(api + "/dataset.zip?videos=true")));
        assertThat(dataset).containsKey("datapackage.json").doesNotContainKey("videos/" + view + ".mp4");
        assertThat(new String(dataset.get("missing_videos.csv"), UTF_8)).contains(view + ".mp4,s_low,missing");

        Commands.Result verified = Commands.run("verify", "--data-dir", server.dataDir(), "--format", "json");
        assertThat(verified.exitCode()).as(verified.err()).isEqualTo(1);
        JsonPath found = JsonPath.from(verified.out());
        assertThat(found.getList("damaged.sha256")).containsExactlyInAnyOrder(upload, view);
        assertThat(found.getList("damaged.damage")).containsExactlyInAnyOrder("altered", "missing");
        assertThat(found.getList("damaged.uses.flatten()"))
                .contains("the upload s.y4m in " + slug, "a view of s_low in " + clone);

        Path backup = folder.resolve("backup.zip");
        Commands.Result backedUp = Commands.run("backup", "--out", backup, "--data-dir", server.dataDir());
        assertThat(backedUp.exitCode()).isEqualTo(1);
        assertThat(backedUp.err()).contains(view, upload, "the upload s.y4m in " + slug);
        assertThat(backup).isNotEmptyFile();

        try (Page page = Browsers.signedIn(server)) {
            page.navigate(server.url("/admin/studies/" + slug));
            PlaywrightAssertions.assertThat(page.locator("#damage")).containsText("A view of s_low");
            Path other = Files.copy(stored(upload), folder.resolve("other.y4m"));
            page.waitForFileChooser(() -> page.getByText("Upload s.y4m again").click())
                    .setFiles(other);
            PlaywrightAssertions.assertThat(page.locator("#page-error")).containsText("That is not the file");
            Browsers.screenshot(page, "damaged-files");
            page.waitForFileChooser(() -> page.getByText("Upload s.y4m again").click())
                    .setFiles(clip);
            PlaywrightAssertions.assertThat(page.locator("#damage")).hasCount(0);
        }
        assertThat(stored(view)).hasBinaryContent(whole);
        researcher.request().post("/api/studies/{slug}/open", clone).then().statusCode(200);
        // The wrong file stays in the store until it is swept, but it matches its own checksum.
        Commands.Result mended = Commands.run("verify", "--data-dir", server.dataDir());
        assertThat(mended.exitCode()).as(mended.out()).isZero();
        assertThat(mended.out()).contains("match their checksums");
    }

    @Test
    void aReleasesBackupWithACutViewRestoresToABucketAndEveryNodeServesAViewThatCameOutOtherwise() throws Exception {
        Path fixture = BackupFixture.FOLDER.resolve("0.1.0");
        Map<String, byte[]> entries = Zips.read(Files.readAllBytes(fixture.resolve("backup.zip")));
        // The first column of a view's row is its recipe, and the second its file.
        String cut = new String(entries.get("tables/encoded_view.tsv"), UTF_8).split("\t", 3)[1];
        entries.computeIfPresent("media/" + cut, (name, content) -> Arrays.copyOf(content, content.length / 2));
        Path bucket = folder.resolve("s3/media");
        try (S3Store s3 = new S3Store(folder.resolve("s3"))) {
            String database = server.newDatabase();
            Map<String, String> shared = new HashMap<>(s3.environment());
            shared.put("VERGENCE_DATABASE_URL", database);
            Commands.Result restored = Commands.runWith(
                    shared,
                    "restore",
                    Zips.write(folder.resolve("cut.zip"), entries),
                    "--data-dir",
                    folder.resolve("a"));
            assertThat(restored.exitCode()).as(restored.err()).isZero();
            assertThat(restored.err()).contains(cut, "a view of ");

            CompletableFuture<Server> starting =
                    CompletableFuture.supplyAsync(() -> Server.start(shared, "--role", "web"));
            try (Server worker = Server.startIn(folder.resolve("a"), shared);
                    Server web = starting.join()) {
                Researcher researcher = worker.researcher();
                String slug = researcher.request().get("/api/studies").path("[0].slug");
                String api = "/api/studies/" + slug;
                assertThat(researcher.request().get(api + "/ratings.csv").asString())
                        .hasLineCount(Files.readAllLines(fixture.resolve("ratings.csv"))
                                .size());
                eventually(() -> activity(researcher, slug).stream()
                        .anyMatch(entry -> entry.contains(cut) && entry.contains("encoded again")));

                // An object is put back from the copy that the restore left with the worker.
                String upload = new String(entries.get("tables/study_file.tsv"), UTF_8).split("\t", 5)[3];
                cut(bucket.resolve(upload));
                Commands.Result verified = Commands.runWith(shared, "verify", "--data-dir", web.dataDir());
                assertThat(verified.exitCode()).isEqualTo(1);
                assertThat(verified.out()).containsPattern(upload + " +altered +the upload clip.y4m in " + slug);
                eventually(() -> activity(researcher, slug).stream().anyMatch(entry -> entry.contains("put back")));
                assertThat(bucket.resolve(upload)).hasBinaryContent(entries.get("media/" + upload));

                // As if another encoder had made this view: the same pictures, with an empty box after them.
                String clip = Files.readString(fixture.resolve("unfinished-session.txt")) + "/trials/5/clip";
                byte[] ours = served(() -> web.stranger().get(clip + "/left"));
                byte[] theirs = Arrays.copyOf(ours, ours.length + 8);
                System.arraycopy(new byte[] {0, 0, 0, 8, 'f', 'r', 'e', 'e'}, 0, theirs, ours.length, 8);
                String old = sha256Hex(theirs);
                Files.write(bucket.resolve(old), theirs);
                server.administer(
                        database,
                        "insert into media values ('" + old + "', now())",
                        "update encoded_view set media = '" + old + "', bytes = bytes + 8,"
                                + " frame_index = '{\"theirs\": true,' || substr(frame_index, 2) where media = '"
                                + sha256Hex(ours) + "'");
                JsonPath before = web.stranger().get(clip).jsonPath();
                assertThat(before.getBoolean("left.index.theirs")).isTrue();

                cut(web.dataDir().resolve(Path.of("media-cache", old.substring(0, 2), old)));
                assertThat(web.stranger().get(clip + "/left").asByteArray()).isEqualTo(theirs);

                Files.delete(bucket.resolve(old));
                researcher.request().post(api + "/verify").then().statusCode(200);
                researcher.awaitEncoding(slug);
                JsonPath study = researcher.study(slug);
                assertThat(study.getList("damaged_files")).isEmpty();
                int latest = study.getList("replaced_views.old_sha256").indexOf(old);
                String renewed = study.getString("replaced_views[" + latest + "].new_sha256");
                assertThat(latest).isNotNegative();

                JsonPath after = web.stranger().get(clip).jsonPath();
                assertThat(after.getMap("left.index")).containsKey("samples").doesNotContainKey("theirs");
                Response file = web.stranger()
                        .header("View-Version", after.getString("left.version"))
                        .get(clip + "/left");
                assertThat(sha256Hex(file.asByteArray())).isEqualTo(renewed);
                web.stranger()
                        .header("View-Version", before.getString("left.version"))
                        .get(clip + "/left")
                        .then()
                        .statusCode(503);

                assertThat(activity(researcher, slug))
                        .anyMatch(entry -> entry.contains(old) && entry.contains("different bytes (" + renewed));
                Map<String, byte[]> dataset =
                        Zips.read(served(() -> researcher.request().get(api + "/dataset.zip?videos=true")));
                assertThat(new String(dataset.get("replaced_views.csv"), UTF_8)).contains(old + "," + renewed);
                assertThat(dataset).containsEntry("videos/" + renewed + ".mp4", file.asByteArray());
                try (Page page = Browsers.signedIn(worker)) {
                    page.navigate(worker.url("/admin/studies/" + slug));
                    PlaywrightAssertions.assertThat(page.locator("#replacements"))
                            .containsText(old);
                    Browsers.screenshot(page, "replaced-views");
                }
                Commands.Result mended = Commands.runWith(shared, "verify", "--data-dir", web.dataDir());
                assertThat(mended.exitCode()).as(mended.out()).isZero();
            }
        }
    }

    private Path stored(String id) {
        return server.dataDir().resolve(Path.of("media", id.substring(0, 2), id));
    }

    private static void cut(Path file) throws IOException {
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), (int) Files.size(file) / 2));
    }

    /** As a failing disk would, with the size and the date as they were. */
    private static void flipABitUnseen(Path file) throws IOException {
        FileTime date = Files.getLastModifiedTime(file);
        byte[] content = Files.readAllBytes(file);
        content[content.length - 1] ^= 1;
        Files.setLastModifiedTime(Files.write(file, content), date);
    }

    /** The body of the first answer that is not 503. */
    private static byte[] served(Callable<Response> request) {
        return await().atMost(Duration.ofMinutes(2))
                .pollDelay(Duration.ZERO)
                .until(request, answer -> answer.statusCode() != 503)
                .then()
                .statusCode(200)
                .extract()
                .asByteArray();
    }

    private static void eventually(Callable<Boolean> condition) {
        await().atMost(Duration.ofMinutes(2))
                .pollInterval(Duration.ofMillis(300))
                .until(condition);
    }

    private static List<String> activity(Researcher researcher, String slug) {
        return researcher
                .request()
                .get("/api/studies/{slug}/activity", slug)
                .jsonPath()
                .getList("summary");
    }
}

package vergence.admin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.LocatorAssertions;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;
import io.restassured.path.json.JsonPath;
import io.restassured.response.Response;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import vergence.objective.cnn.NativeLibrary;
import vergence.panel.Accessibility;
import vergence.panel.ScriptedParticipant;
import vergence.testing.Browsers;
import vergence.testing.Researcher;
import vergence.testing.Server;
import vergence.video.Clips;
import vergence.video.Footage;

/** A researcher trains on a study of three sources, which one scripted participant has rated. */
class PredictorIT {
    private static final String STUDY = """
            title: Predictor test
            template: custom
            size: {width: 192, height: 128}
            checks: off
            attention: off
            scales: [{name: quality, title: Quality, question: 'How good?', method: mos, screen: none}]
            training: []
            sources:
              - {name: harbour, scene: harbour, duration: 0.4}
              - {name: market, scene: market, duration: 0.4}
              - {name: meadow, scene: meadow, duration: 0.4}
            conditions:
              - {name: reference, left: pristine, right: pristine, reference: true}
              - {name: qp35, left: {qp: 35}, right: {qp: 35}}
              - {name: qp45, left: {qp: 45}, right: {qp: 45}}
              - {name: 2d, right: pristine}
            """;

    private final Server server = Server.shared();
    private final Researcher researcher = server.researcher();

    @TempDir
    Path folder;

    @Test
    void trainsCancelsResumesEvaluatesAndScoresAClip() throws IOException {
        assumeTrue(NativeLibrary.missing().isEmpty(), "PyTorch has no build for this platform");
        String slug = researcher.openStudy(STUDY);
        String api = "/api/studies/" + slug + "/predictor";
        assertThat(post(api, Map.of()).then().statusCode(409).extract().asString())
                .contains("No stereo stimulus has a score");
        ScriptedParticipant participant = new ScriptedParticipant(server, slug).begin();
        IntStream.range(0, 12)
                .forEach(position ->
                        participant.rate(position, 10 + 7 * position).then().statusCode(200));
        post(api, Map.of("epochs", 0)).then().statusCode(400);

        try (Page page = Browsers.signedIn(server)) {
            page.navigate(server.url("/admin/studies/" + slug + "/predictor"));
            page.getByLabel("Most epochs").fill("2");
            page.getByLabel("Cubes an epoch").fill("128");
            page.getByLabel("Splits to evaluate").fill("1");
            press(page, "Train");
            press(page, "Cancel run");
            expect(page.locator("#run-list .badge")).hasText("cancelled");
            String run = api + "/" + get(api).getLong("[0].id");
            researcher.request().get(run + "/model").then().statusCode(409);
            press(page, "Resume run");
            await().atMost(Duration.ofMinutes(5))
                    .until(() -> List.of("done", "failed").contains(get(run).getString("state")));
            assertLearnedFromTheStudysStereoScores(slug, get(run));
            expect(page.locator("#runs svg").first()).containsText("Validation");
            expect(page.locator("#runs")).containsText("SSIM");
            researcher
                    .request()
                    .get(page.locator("#runs .get a").first().getAttribute("href"))
                    .then()
                    .statusCode(200);
            Path model = page.waitForDownload(
                            () -> page.getByText("Download model").click())
                    .path();
            assertThat(JsonPath.from(model.toFile()).getString("scale.name")).isEqualTo("quality (MOS)");

            scoreAnUpload(page, run);
            page.getByLabel("The clip is").selectOption("stimulus");
            press(page, "Score");
            expect(page.locator("#clips tbody tr").first()).containsText("has seen this source");
            expect(page.locator("#clips .badge").first()).hasText("done");
            Accessibility.check(page, "predictor");

            String other = researcher.create("title: Another\ntemplate: custom");
            researcher.request().get(run.replace(slug, other) + "/model").then().statusCode(404);
            researcher.request().delete(run).then().statusCode(204);
            assertThat(get(api).getList("id")).isEmpty();
        }
        Path maps = Path.of("/proc", String.valueOf(server.process().pid()), "maps");
        if (Files.exists(maps)) {
            assertThat(Files.readString(maps)).contains("libjvm").doesNotContain("libtorch");
        }
    }

    private void assertLearnedFromTheStudysStereoScores(String slug, JsonPath run) {
        assertThat(run.getString("state")).as(run.getString("message")).isEqualTo("done");
        assertThat(run.getList("epochs.validation_loss")).hasSize(2).doesNotContainNull();
        JsonPath results = get("/api/studies/" + slug + "/results");
        List<String> tested = run.getList("splits[0].clips.clip.name");
        assertThat(tested).hasSize(3).noneMatch(name -> name.endsWith("2d"));
        for (int i = 0; i < tested.size(); i++) {
            assertThat(run.getDouble("splits[0].clips[" + i + "].clip.score"))
                    .isEqualTo(results.getDouble(
                            "scales.quality.stimuli.find { it.stimulus == '" + tested.get(i) + "' }.score"));
        }
    }

    private void scoreAnUpload(Page page, String run) {
        Footage.Pair pair = Clips.pair(folder, "unrated", 42);
        page.getByLabel("Left file").setInputFiles(pair.left());
        page.getByLabel("Right file").setInputFiles(pair.right());
        press(page, "Score");
        press(page, "Quality map");
        JsonPath scored = get(run + "/clips/" + get(run + "/clips").getLong("[0].id"));
        expect(page.locator("#map-scores")).containsText(String.format(Locale.ROOT, "%.2f", scored.getDouble("score")));
        page.locator("#map-segment").press("ArrowRight");
        expect(page.locator("#map-reading"))
                .containsText(String.format(
                        Locale.ROOT, "Frames 9 to 18 score %.2f", scored.getDouble("map.segments[1].score")));
    }

    private static void press(Page page, String button) {
        page.getByRole(AriaRole.BUTTON, new Page.GetByRoleOptions().setName(button))
                .first()
                .click();
    }

    private static LocatorAssertions expect(Locator locator) {
        return PlaywrightAssertions.assertThat(locator);
    }

    private JsonPath get(String path) {
        return researcher.request().get(path).then().statusCode(200).extract().jsonPath();
    }

    private Response post(String path, Map<String, Integer> body) {
        return researcher.request().contentType("application/json").body(body).post(path);
    }
}

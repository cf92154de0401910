package vergence.admin;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.LocatorAssertions;
import com.microsoft.playwright.options.AriaRole;
import io.restassured.path.json.JsonPath;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import vergence.objective.Pictures;
import vergence.panel.Accessibility;
import vergence.panel.ScriptedParticipant;
import vergence.testing.Browsers;
import vergence.testing.Commands;
import vergence.testing.Researcher;
import vergence.testing.Server;

class MetricsIT {
    private static final String STUDY = """
            title: Metrics study
            template: custom
            size: {width: 192, height: 128}
            checks: off
            attention: off
            training: []
            conditions:
              - {name: reference, left: pristine, right: pristine, reference: true}
              - {name: qp28, left: {qp: 28}, right: {qp: 28}}
              - {name: mixed, left: {qp: 28}, right: {qp: 44}}
              - {name: qp44, left: {qp: 44}, right: {qp: 44}}
              - {name: flat, right: {qp: 44}}
            sources:
            """;
    private static final Map<String, Integer> QUALITY =
            Map.of("reference", 85, "qp28", 70, "mixed", 45, "qp44", 20, "flat", 25);
    private static final LocatorAssertions.ContainsTextOptions PATIENTLY =
            new LocatorAssertions.ContainsTextOptions().setTimeout(300_000);

    private final Server server = Server.shared();
    private final Researcher researcher = server.researcher();

    @TempDir
    Path folder;

    @Test
    void researcherMeasuresImportsEvaluatesSavesAModelAndPredicts() throws IOException, SQLException {
        String slug = researcher.openStudy(STUDY + """
                  - {name: meadow, scene: meadow, duration: 0.08, tags: {place: field}}
                  - {name: harbour, scene: harbour, duration: 0.08, tags: {place: town}}
                  - {name: market, scene: market, duration: 0.08, tags: {place: town}}
                  - {name: orchard, scene: orchard, duration: 0.08, tags: {place: field}}
                  - {name: later, scene: harbour, start: 6, duration: 0.08, tags: {place: town}}
                """);
        rate(slug, 0);
        rate(slug, 1);
        try (Page page = Browsers.signedIn(server)) {
            page.navigate(server.url("/admin/studies/" + slug + "/metrics"));
            page.getByLabel("FSIM").uncheck();
            press(page, "Measure");
            assertThat(page.locator("#metrics-model")).containsText("Anchor B", PATIENTLY);
            assertThat(page.locator("#runs")).containsText("MS-SSIM is not defined for pictures of 192x128");

            page.getByLabel("Score files")
                    .setInputFiles(
                            Files.writeString(
                                    folder.resolve("own.csv"),
                                    "stimulus;<b>own</b>;psnr\nmeadow_qp28;0,7;1\nmeadow_qp44;0,2;2\nmarket_mixed;0,4;3\nmedow_flat;0,1;4\n"));
            press(page, "Import");
            assertThat(page.locator("#metrics-values"))
                    .containsText("<b>own</b>: no stimulus matches medow_flat", PATIENTLY);
            page.waitForLoadState();
            page.getByLabel("Remove psnr (imported)").click();
            assertThat(page.locator("#imported tbody tr")).hasCount(1);
            page.waitForLoadState();
            assertThat(page.evaluate(
                            "[...document.querySelectorAll('.previews img')].map((each) => each.naturalWidth)"))
                    .isEqualTo(List.of(384, 384, 384, 384, 384));
            Accessibility.check(page, "metrics");
            checkFigures(slug);

            press(page, "Save model");
            page.waitForURL("**/admin/models");
            List<Path> files = predictOnPage(page);
            Accessibility.check(page, "models");
            checkCommandsAgree(slug, files);

            List<String> asked = new ArrayList<>();
            page.onDialog(dialog -> asked.add(dialog.message()));
            page.getByLabel("Delete Metrics study").click();
            assertThat(page.locator("main")).not().containsText("Metrics study");
            assertThat(asked).singleElement().asString().contains("the model Metrics study and its 1 prediction?");
        }
    }

    @Test
    void scoresOfASourceGoWhenItsPicturesChange() {
        String slug = researcher.create(STUDY + "  - {name: one, left: l.y4m, right: r.y4m, swap_eyes: true}\n");
        researcher.upload(slug, "l.y4m", Pictures.write(folder.resolve("l.y4m"), 192, 128, 2, Pictures::texture));
        researcher.upload(slug, "r.y4m", Pictures.write(folder.resolve("r.y4m"), 192, 128, 2, Pictures::rightView));
        researcher.awaitEncoding(slug);
        String runs = "/api/studies/" + slug + "/metrics/runs";
        researcher
                .request()
                .contentType("application/json")
                .body(Map.of("metrics", List.of("vmaf")))
                .post(runs)
                .then()
                .statusCode(400);
        researcher
                .request()
                .contentType("application/json")
                .body(Map.of("metrics", List.of("psnr")))
                .post(runs)
                .then()
                .statusCode(202);
        await().atMost(Duration.ofMinutes(5))
                .until(() -> json(runs).getString("[0].state").equals("done"));
        JsonPath measured = json("/api/studies/" + slug + "/metrics");
        assertThat(measured.getDouble("stimuli.one_reference.psnr.mean")).isGreaterThan(45);
        assertThat(measured.getDouble("sources.one.disparity_median"))
                .as("with the eyes swapped")
                .isCloseTo(4, within(0.5));

        researcher.upload(
                slug,
                "r.y4m",
                Pictures.write(folder.resolve("r.y4m"), 192, 128, 2, Pictures.blurred(Pictures::rightView)));
        researcher.awaitEncoding(slug);
        JsonPath changed = json("/api/studies/" + slug + "/metrics");
        assertThat(changed.<String, Object>getMap("stimuli.one_reference")).isEmpty();
        assertThat(changed.<String, Object>getMap("sources")).isEmpty();
    }

    private void checkFigures(String slug) throws IOException, SQLException {
        JsonPath metrics = json("/api/studies/" + slug + "/metrics");
        // The encoder measured each view against the source on its own, from the mean error of the two frames.
        String encoderPsnr = first(
                "select v.psnr from stimulus s join encoded_view v on v.recipe = s.right_view join study on study.id = study_id where slug = ? and name = 'market_mixed'",
                slug);
        double right = metrics.getDouble("stimuli.market_mixed.psnr.right");
        assertThat(right).isCloseTo(Double.parseDouble(encoderPsnr), within(0.1));
        assertThat(metrics.getDouble("stimuli.market_flat.psnr.left")).isEqualTo(right);
        assertThat(metrics.getDouble("stimuli.market_mixed.psnr.left")).isGreaterThan(right + 5);
        assertThat(metrics.getInt("evaluation.quality.metrics.psnr.n")).isEqualTo(20);
        assertThat(metrics.getDouble("evaluation.quality.metrics.psnr.srocc"))
                .as("with DMOS turned")
                .isGreaterThan(0.7);
        assertThat(metrics.getList("evaluation.quality.metrics.ssim.splits.level", String.class))
                .contains("symmetric", "asymmetric", "2D", "QP 44", "town");
        assertThat(researcher
                        .request()
                        .get("/api/studies/{slug}/metrics/frames.csv", slug)
                        .asString()
                        .lines())
                .hasSize(1 + 25 * 2 * 2);
        assertThat(researcher
                        .request()
                        .get("/api/studies/{slug}/charts/metrics-scale-1-1.svg", slug)
                        .asString())
                .contains("quality against PSNR");

        Map<String, String> dataset = new HashMap<>();
        try (var zip = new ZipInputStream(new ByteArrayInputStream(researcher
                .request()
                .get("/api/studies/{slug}/dataset.zip", slug)
                .asByteArray()))) {
            for (var entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                dataset.put(entry.getName(), new String(zip.readAllBytes(), UTF_8));
            }
        }
        assertThat(dataset).containsKeys("metrics.csv", "metric-frames.csv", "tables/metrics-features.csv");
        assertThat(dataset.get("report.html")).contains("Metrics against people", "Content-aware PSNR model");
        Path scores = Files.writeString(folder.resolve("scores.csv"), dataset.getOrDefault("scores.csv", ""));
        Path values = Files.writeString(folder.resolve("metrics.csv"), dataset.getOrDefault("metrics.csv", ""));
        assertThat(command("evaluate", "--scores", scores, "--metrics", values, "--columns", "psnr")
                        .getDouble("metrics.psnr.srocc"))
                .isCloseTo(-metrics.getDouble("evaluation.quality.metrics.psnr.srocc"), within(1e-6));
    }

    private List<Path> predictOnPage(Page page) {
        List<Path> files = List.of(
                Pictures.write(folder.resolve("rl.y4m"), 240, 160, 2, Pictures::texture),
                Pictures.write(folder.resolve("rr.y4m"), 240, 160, 2, Pictures::rightView),
                Pictures.write(
                        folder.resolve("l.y4m"), 240, 160, 2, (frame, x, y) -> Pictures.texture(frame, x, y) + 5),
                Pictures.write(
                        folder.resolve("r.y4m"), 240, 160, 2, (frame, x, y) -> Pictures.rightView(frame, x, y) - 5));
        List<String> labels =
                List.of("Reference, left view", "Reference, right view", "Clip, left view", "Clip, right view");
        labels.forEach(label -> page.getByLabel(label).setInputFiles(files.get(labels.indexOf(label))));
        page.locator("#predict button").click();
        // An error of 5 in every pixel is 20 log10(255 / 5) dB.
        assertThat(page.locator("#predictions")).containsText("34.15", PATIENTLY);
        return files;
    }

    private void checkCommandsAgree(String slug, List<Path> files) throws IOException {
        String model = "/api/content-models/" + json("/api/content-models").getLong("[0].id");
        researcher.colleague().request().get(model).then().statusCode(404);
        Path input = Files.write(
                folder.resolve("input.csv"),
                researcher
                        .request()
                        .get("/api/studies/{slug}/tables/metrics-model-1-input.csv", slug)
                        .asByteArray());
        Path trained = folder.resolve("model.json");
        assertThat(command("content-model", "train", input, "--range", "0,100", "--fit", "192x128", "--out", trained)
                        .<String, Object>getMap("model.d"))
                .isEqualTo(json(model).getMap("model.d"));
        JsonPath predicted = command(
                "content-model",
                "predict",
                "--model",
                trained,
                "--ref-left",
                files.get(0),
                "--ref-right",
                files.get(1),
                "--left",
                files.get(2),
                "--right",
                files.get(3));
        assertThat(predicted.getDouble("score"))
                .isCloseTo(json(model + "/predictions").getDouble("[0].prediction.score"), within(1e-4));

        JsonPath metrics = command(
                "metrics",
                "--ref-left",
                files.get(0),
                "--ref-right",
                files.get(1),
                "--left",
                files.get(2),
                "--right",
                files.get(1));
        assertThat(metrics.getDouble("psnr.left")).isCloseTo(34.1514, within(1e-4));
        assertThat(metrics.getDouble("ssim.right")).isEqualTo(1);
        assertThat(metrics.getMap("'ms-ssim'")).containsEntry("mean", null);
    }

    /** A scripted rater who follows the condition, with a leaning of their own that differs by source. */
    private void rate(String slug, int rater) throws SQLException {
        ScriptedParticipant participant = new ScriptedParticipant(server, slug).begin();
        for (JsonPath state = participant.state(); state.get("trial") != null; state = participant.state()) {
            int position = state.getInt("trial.position");
            String[] name = first(
                            "select s.name from trial t join stimulus s on s.id = stimulus_id join study on study.id = s.study_id where slug = ? and position = "
                                    + position + " order by participant_id desc",
                            slug)
                    .split("_", -1);
            int leaning = Math.floorMod((name[0] + name[1]).hashCode() * (rater + 1), 11);
            participant
                    .rate(position, QUALITY.getOrDefault(name[1], 0) + leaning)
                    .then()
                    .statusCode(200);
        }
    }

    private String first(String sql, String slug) throws SQLException {
        try (var database = server.database();
                var query = database.prepareStatement(sql)) {
            query.setString(1, slug);
            try (var rows = query.executeQuery()) {
                assertThat(rows.next()).isTrue();
                return rows.getString(1);
            }
        } catch (IOException e) {
            throw new SQLException(e);
        }
    }

    private JsonPath json(String path) {
        return researcher.request().get(path).then().statusCode(200).extract().jsonPath();
    }

    private static JsonPath command(Object... arguments) {
        Commands.Result result = Commands.run(Stream.concat(Stream.of(arguments), Stream.of("--format", "json"))
                .toArray());
        assertThat(result.exitCode()).as(result.err()).isZero();
        return JsonPath.from(result.out());
    }

    private static void press(Page page, String button) {
        page.getByRole(
                        AriaRole.BUTTON,
                        new Page.GetByRoleOptions().setName(button).setExact(true))
                .click();
    }
}

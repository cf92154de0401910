package vergence.admin;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.FilePayload;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import vergence.panel.Accessibility;
import vergence.panel.ScriptedParticipant;
import vergence.testing.Browsers;
import vergence.testing.Researcher;
import vergence.testing.Server;

/** What a researcher chooses on the pages of results is kept and used everywhere, and nothing goes unannounced. */
class ChosenAnalysisIT {
    private static final String STUDY = """
            title: Chosen analysis
            template: custom
            size: {width: 192, height: 128}
            checks: off
            attention: off
            scales: [{name: Q, method: dmos, screen: none}, {name: D, method: dmos, screen: none}]
            groups: [{name: all, scales: [Q, D]}]
            sources: [{name: harbour, scene: harbour, duration: 0.2}]
            training: []
            conditions:
              - {name: reference, left: pristine, right: pristine, reference: true}
              - {name: a, left: {qp: 30}, right: pristine}
              - {name: b, left: {qp: 40}, right: pristine}
            """;

    private static final Server server = Server.shared();
    private static final Researcher researcher = server.researcher();

    private final List<String> asked = new CopyOnWriteArrayList<>();
    private final AtomicBoolean agrees = new AtomicBoolean();

    private Page signedIn() {
        Page page = Browsers.signedIn(server, dialog -> {
            asked.add(dialog.message());
            if (agrees.get()) {
                dialog.accept();
            } else {
                dialog.dismiss();
            }
        });
        page.setDefaultTimeout(20_000);
        return page;
    }

    @Test
    void aStudysPagesShareOneAnalysisAndScriptsKeepTheirs() {
        String slug = researcher.openStudy(STUDY);
        for (int rater = 0; rater < 2; rater++) {
            ScriptedParticipant participant = new ScriptedParticipant(server, slug).begin();
            for (int position = 0; position < 3; position++) {
                participant.rate(position, 10 + (20 + rater) * position).then().statusCode(200);
            }
        }
        String api = "/api/studies/" + slug;
        String pages = server.url("/admin/studies/" + slug);
        try (Page page = signedIn()) {
            page.navigate(pages + "/metrics");
            importMetrics(page, api);
            assertThat(page.locator("#metrics-evaluation")).containsText("Q (100 − dmos)");

            page.navigate(pages + "/results");
            page.locator("select[name=method]").selectOption("mos");
            page.getByText("Add a regression").click();
            page.locator("select[name=response]").selectOption("Q");
            press(page, "Save and show");
            assertThat(page.locator("fieldset + .field-error")).containsText("choose at least one other scale");
            assertThat(page.locator("select[name=method]")).hasValue("mos");
            assertThat(get(api + "/analysis")).isEqualTo("{\"query\":\"\"}");
            Accessibility.check(page, "results-refused");
            page.locator("input[name=predictor][value=D]").check();
            press(page, "Save and show");
            page.waitForURL("**predictor=D");

            page.navigate(pages + "/metrics");
            assertThat(page.locator("#metrics-evaluation")).containsText("Q (mos)");
            String chart = page.locator("#metrics-evaluation .chart a").first().getAttribute("href");
            assertThat(get(chart)).contains("Q (mos)");
            page.navigate(pages + "/results");
            assertThat(page.locator("#regression-1")).containsText("Regression of Q on D");
            assertThat(get(page.getByText("report.html").getAttribute("href"))).contains("Metrics against Q (mos)");
            assertThat(get(api + "/scores.csv")).contains(",dmos,").doesNotContain(",mos,");

            page.navigate(pages + "/results?method=zmos");
            page.locator(".tabs").getByText("Metrics").click();
            assertThat(page.locator("#metrics-evaluation")).containsText("Q (zmos)");
            assertThat(page.locator("#unsaved")).isVisible();
            Accessibility.check(page, "metrics-unsaved");

            page.navigate(pages + "/predictor");
            train(page);
        }
        researcher
                .request()
                .contentType("application/json")
                .body(Map.of("query", "?screen=bt500", "seen", ""))
                .put(api + "/analysis")
                .then()
                .statusCode(409);
        assertThat(get(api + "/analysis")).contains("?method=mos&response=Q&predictor=D");
    }

    private void importMetrics(Page page, String api) {
        FilePayload own = csv("own.csv", "source,pvs,vqm\nharbour,harbour_a,0.3\nharbour,harbour_b,0.6\n");
        page.getByLabel("Score files")
                .setInputFiles(new FilePayload[] {own, csv("bad.csv", "stimulus,x\nharbour_a,1\nharbour_a,2\n")});
        assertThat(page.getByLabel("stimulus names in own.csv")).hasValue("pvs");
        press(page, "Import");
        assertThat(page.locator(".field-error")).containsText("bad.csv: 'harbour_a' has two values");
        Accessibility.check(page, "metrics-refused");
        assertThat(get(api + "/metrics")).contains("\"imported\":[]");

        page.getByLabel("Score files").setInputFiles(new FilePayload[] {
            own,
            csv("indexed.csv", ",pvs,mad\n0,harbour_a,3\n1,harbour_b,6\n"),
            csv("series.csv", ",vif\nharbour_a,3\nharbour_b,6\n")
        });
        press(page, "Import");
        assertThat(page.locator("#imported td.number")).hasText(new String[] {"2", "2", "2"});
        page.waitForLoadState();

        page.getByLabel("Score files").setInputFiles(csv("again.csv", "pvs,vqm\nharbour_a,0.3\nharbour_b,0.9\n"));
        press(page, "Import");
        assertAsked(page, "replaces 1 value of vqm");
        page.getByLabel("Remove mad").click();
        assertAsked(page, "Remove mad from this study, with its 2 matched values?");
        assertThat(get(api + "/metrics/stimuli.csv")).contains("harbour_b,harbour,b,0.6,6,6");
    }

    private void train(Page page) {
        press(page, "Train");
        assertThat(page.locator("label:has([name=splits]) + .field-error")).containsText("Evaluation needs 3");
        Accessibility.check(page, "predictor-refused");
        page.getByLabel("Splits to evaluate").fill("0");
        page.getByLabel("Most epochs").fill("1");
        page.getByLabel("Cubes an epoch").fill("128");
        press(page, "Train");
        assertThat(page.locator("#run-list")).containsText("Q (MOS)");
        page.waitForLoadState();
        agrees.set(true);
        page.getByLabel("Delete run").click();
        assertAsked(page, "and 0 scored clips?");
        assertThat(page.locator("#run-list")).hasCount(0);
    }

    @Test
    void anUploadKeepsItsCorrectionsAndItsLayoutAndSpeaksOfNoFlags() {
        String id = upload("kept.csv", "clip,ann,ben,cem,year\nx,2,-1,3,2020\ny,4,5,4,2021\nz,3,3,2,2022\n");
        try (Page page = signedIn()) {
            page.navigate(server.url("/admin/analyze/" + id));
            assertThat(page.locator("#preview")).containsText("use -1 under “A value that means not rated”");
            assertThat(page.locator("main").textContent()).doesNotContain("--");
            page.getByLabel("Score columns").selectOption(new String[] {"ann", "ben", "cem"});
            page.getByLabel("A value that means not rated").fill("-1");
            page.getByLabel("Text encoding").fill("runes");
            press(page, "Save and read again");
            assertThat(page.locator("label:has([name=encoding]) + .field-error"))
                    .containsText("no encoding 'runes'");
            Accessibility.check(page, "analyze-refused");
            page.getByLabel("Text encoding").fill("");
            press(page, "Save and read again");
            assertThat(page.locator("#preview")).containsText("Ratings: 8. Raters: 3. Stimuli: 3. Scales: score.");

            page.getByText("Analyse a file").click();
            page.getByLabel("Remove kept.csv").click();
            assertAsked(page, "Remove kept.csv from the server, with the corrections");
            page.getByText("kept.csv").click();
            assertThat(page.locator("#preview")).containsText("Ratings: 8. Raters: 3.");
            assertThat(page.locator("#methods").textContent())
                    .contains("or -1.", "a column for each rater")
                    .doesNotContain("--", "If that is wrong", "“");
            assertThat(get(page.getByText("ratings.csv").getAttribute("href")).lines())
                    .hasSize(1 + 8);
            assertThat(get("/api/analyze/" + id + "/preview")).contains("\"ratings\":12", "use --missing -1");
            Accessibility.check(page, "analyze-kept");

            researcher
                    .request()
                    .contentType("application/json")
                    .body(Map.of("query", "?missing=9", "seen", ""))
                    .put("/api/analyze/{id}/analysis", id)
                    .then()
                    .statusCode(409);
            agrees.set(true);
            press(page, "Undo all corrections");
            assertThat(page.locator("#preview")).containsText("Ratings: 12.");
        }
    }

    @Test
    void aChartThatDoesNotFitInThePageComesWhenItIsOpened() {
        StringBuilder csv = new StringBuilder("rater,stimulus,source,Q,D\n");
        for (int i = 0; i < 3 * 200; i++) {
            csv.append(
                    i / 200 + ",clip" + i % 200 + ",source" + i % 5 + ("," + (i % 200 / 10 + i % 7)).repeat(2) + "\n");
        }
        String id = upload("grids.csv", csv.toString());
        try (Page page = signedIn()) {
            List<String> fetched = new CopyOnWriteArrayList<>();
            page.onRequest(request -> fetched.add(request.url()));
            page.navigate(server.url("/admin/analyze/" + id));
            page.locator("#scale-2 summary").getByText("Significance").click();
            Locator deferred = page.locator("#scale-2 .chart details").first();
            deferred.scrollIntoViewIfNeeded();
            assertThat(deferred.locator("img")).hasJSProperty("naturalWidth", 0);
            deferred.locator("summary").click();
            assertThat(deferred.locator("img")).not().hasJSProperty("naturalWidth", 0);
            assertThat(fetched).filteredOn(url -> url.contains("/charts/")).hasSize(1);
            page.screenshot(new Page.ScreenshotOptions().setPath(Path.of("target/screenshots/deferred-chart.png")));
        }
    }

    private static String upload(String name, String content) {
        return researcher
                .request()
                .contentType("application/octet-stream")
                .body(content.getBytes(UTF_8))
                .post("/api/analyze/files?name=" + name)
                .path("id");
    }

    private void assertAsked(Page page, String words) {
        page.waitForCondition(() -> !asked.isEmpty());
        assertThat(asked.remove(0)).contains(words);
    }

    private static FilePayload csv(String name, String text) {
        return new FilePayload(name, "text/csv", text.getBytes(UTF_8));
    }

    private static String get(String route) {
        return researcher.request().get(route).then().statusCode(200).extract().asString();
    }

    private static void press(Page page, String button) {
        page.getByRole(
                        AriaRole.BUTTON,
                        new Page.GetByRoleOptions().setName(button).setExact(true))
                .click();
    }
}

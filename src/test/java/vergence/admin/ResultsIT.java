package vergence.admin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.hamcrest.Matchers.containsString;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.microsoft.playwright.Download;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import io.restassured.path.json.JsonPath;
import io.restassured.response.Response;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import vergence.panel.ScriptedParticipant;
import vergence.testing.Browsers;
import vergence.testing.Commands;
import vergence.testing.Researcher;
import vergence.testing.Server;

/** Seven people finish in each group, the first of each rating backwards, and one more leaves after two trials. */
class ResultsIT {
    private static final String AWKWARD = "=a<b>&\"é\"";
    private static final String STUDY = """
            title: Results <i>test
            size: {width: 192, height: 128}
            checks: off
            attention: off
            sources:
              - {name: harbour, scene: harbour, duration: 0.2, tags: {depth: far}}
              - {name: '%s', scene: market, duration: 0.2, tags: {depth: ' -near'}}
              - {name: practice, scene: meadow, duration: 0.2, training: true}
            conditions:
              - {name: reference, left: pristine, right: pristine, reference: true}
              - {name: qp25, left: {qp: 25}, right: pristine}
              - {name: qp30, left: {qp: 30}, right: pristine}
              - {name: qp35, left: {qp: 35}, right: pristine}
            training: [{condition: reference, caption: The best.}]
            """.formatted(AWKWARD);
    private static final Map<String, Integer> QUALITY = Map.of("reference", 85, "qp25", 65, "qp30", 45, "qp35", 20);
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final int TRAINING = 1;
    private static final int TRIALS = 8;

    private record Trial(String rater, String source, String condition) {}

    private record Entered(Trial trial, int number, String scale, int score, boolean finished) {}

    private static final Server server = Server.shared();
    private static final Researcher researcher = server.researcher();
    private static final List<Entered> entered = new ArrayList<>();
    private static String slug;
    private static String backwards;

    @BeforeAll
    static void runStudy() throws Exception {
        slug = researcher.openStudy(STUDY);
        for (int person = 0; person < 14; person++) {
            entered.addAll(takePart(slug, TRIALS, person / 2));
        }
        entered.addAll(takePart(slug, 2, 7));
        backwards = entered.get(0).trial().rater();
    }

    @Test
    void ratingsHoldAllThatWasEnteredExceptTraining() throws IOException {
        assertThat(csv("ratings.csv"))
                .map(row -> new Entered(
                        new Trial(row.get("rater"), row.get("source").replaceFirst("^'=", "="), row.get("condition")),
                        Integer.parseInt(row.get("trial")),
                        row.get("scale"),
                        Integer.parseInt(row.get("score")),
                        Boolean.parseBoolean(row.get("finished"))))
                .containsExactlyInAnyOrderElementsOf(entered);
        assertThat(csv("ratings.csv")).map(row -> row.get("source")).containsOnly("harbour", "'" + AWKWARD);
    }

    @Test
    void scoresFollowTheChoiceAndUseFinishedSessionsOnly() throws IOException {
        Map<String, Double> means = entered.stream()
                .filter(Entered::finished)
                .collect(Collectors.groupingBy(
                        rating -> rating.scale()
                                + rating.trial().source()
                                + rating.trial().condition(),
                        Collectors.averagingInt(Entered::score)));
        assertThat(csv("scores.csv?method=mos&screen=none")).hasSize(4 * TRIALS).allSatisfy(row -> {
            String key = row.get("scale") + row.get("source").replaceFirst("^'", "") + row.get("condition");
            assertThat(Double.parseDouble(row.get("score"))).isCloseTo(means.get(key), within(1e-9));
            assertThat(List.of(row.get("n"), row.get("method"), row.get("simulated")))
                    .containsExactly("7", "mos", "false");
        });
    }

    @Test
    void eachScaleIsScoredAsDesigned() throws IOException {
        JsonPath results = api(slug, "results").jsonPath();
        assertThat(results.getMap("participants")).isEqualTo(Map.of("joined", 15, "finished", 14, "usable", 14));
        assertThat(results.<String>getList("scales.values().method")).containsExactly("dmos", "zmos", "zmos", "dmos");
        assertThat(results.<String>getList("scales.DQ.stimuli.condition"))
                .startsWith("reference", "qp25", "qp30", "qp35");
        assertThat(results.<Boolean>getList("scales.DQ.stimuli.is_reference")).startsWith(true, false);
        assertThat(results.<List<String>>getList("regressions.terms.term"))
                .containsExactly(List.of("intercept", "SVQ", "DQ"), List.of("intercept", "SVQ", "DQ", "VC"));
        assertThat(results.getDouble("regressions[0].held_out_srocc")).isGreaterThan(0.7);
        assertThat(results.getList("correlations.srocc", Double.class))
                .hasSize(6)
                .allMatch(srocc -> srocc > 0.7);

        String scale = entered.get(0).scale();
        assertThat(csv("raters.csv"))
                .filteredOn(row ->
                        row.get("scale").equals(scale) && row.get("rejected").equals("true"))
                .map(row -> row.get("rater"))
                .containsExactly(backwards);
    }

    @Test
    void dmosIsWhatTheEnteredRatingsGive() {
        Map<String, Map<String, Integer>> byRater = entered.stream()
                .filter(rating -> rating.finished() && rating.scale().equals("3DVQ"))
                .collect(Collectors.groupingBy(
                        rating -> rating.trial().rater(),
                        Collectors.toMap(
                                rating ->
                                        rating.trial().source() + rating.trial().condition(),
                                Entered::score)));
        double expected = 0;
        for (Map<String, Integer> scores : byRater.values()) {
            double[] differences = List.of("harbour", AWKWARD).stream()
                    .flatMap(source -> List.of("qp25", "qp30", "qp35").stream()
                            .map(condition -> scores.get(source + "reference") - scores.get(source + condition)))
                    .mapToDouble(difference -> difference)
                    .toArray();
            expected += 100 * (StatUtils.normalize(differences)[0] + 3) / 6 / byRater.size();
        }
        assertThat(api(slug, "results?screen=none").jsonPath().getDouble("scales.'3DVQ'.stimuli[0].score"))
                .isCloseTo(expected, within(1e-4));
    }

    @Test
    void thePageShowsWhoWasRejectedAndItsDownloadsFollowTheScreen() throws IOException {
        try (Page page = Browsers.signedIn(server)) {
            page.navigate(server.url("/admin/studies/" + slug + "/results"));
            assertThat(page.locator("#summary").innerText())
                    .contains("15 participants who joined", "14 gave usable data");
            assertThat(page.locator("#screening").innerText()).contains(backwards, "Rejected by srocc");
            assertThat(page.locator(".chart svg:visible").count()).isEqualTo(2 * 4 + 1 + 2);
            page.locator("#scale-1").getByText("Scores by stimulus").click();
            assertThat(page.locator("#scale-1 table").first().innerText()).contains(AWKWARD);
            assertThat(page.locator("main b, main i").count()).isZero();
            Browsers.screenshot(page, "results");

            page.getByRole(AriaRole.COMBOBOX, new Page.GetByRoleOptions().setName("Screen"))
                    .selectOption("bt500");
            page.getByText("Add a regression").click();
            page.locator("select[name=response]").selectOption("VC");
            page.locator("input[name=predictor][value=DQ]").check();
            page.getByRole(AriaRole.BUTTON, new Page.GetByRoleOptions().setName("Show"))
                    .click();
            page.waitForURL("**predictor=DQ");
            assertThat(page.locator("#regression-3").innerText()).contains("Regression of VC on DQ", "intercept");
            assertThat(page.locator("select[name=screen]").inputValue()).isEqualTo("bt500");
            assertThat(page.locator("#agreement").innerText()).contains("bt500").doesNotContain("srocc");

            Download scores =
                    page.waitForDownload(() -> page.getByText("scores.csv").click());
            assertThat(scores.suggestedFilename()).isEqualTo(slug + "-scores-bt500.csv");
            assertThat(Files.readString(scores.path())).contains(",dmos,bt500,").doesNotContain(",srocc,");
            Download chart = page.waitForDownload(
                    () -> page.locator("#regression-3 .chart a").click());
            assertThat(Files.readString(chart.path()))
                    .startsWith("<svg")
                    .contains("screen bt500", "VC predicted from DQ");

            Path report = page.waitForDownload(
                            () -> page.getByText("report.html").click())
                    .path();
            assertThat(Files.readString(report)).doesNotContain("<script", "<link", "src=", "href=\"/");
            page.setContent(Files.readString(report));
            assertThat(page.locator("#methods").innerText())
                    .contains(
                            "8 stimuli: 2 sources under 4 conditions",
                            "192×",
                            "QP 25, QP 30 and QP 35",
                            "anaglyph (14)",
                            "bt500")
                    .doesNotContain("simulated");
            assertThat(page.locator("main b, main i").count()).isZero();
            Download latex =
                    page.waitForDownload(() -> page.getByLabel("Download SVQ by stimulus (dmos, screen bt500) as LaTeX")
                            .first()
                            .click());
            assertThat(Files.readString(latex.path())).contains("=a\\textless{}b\\textgreater{}\\&");
        }
    }

    @Test
    void aYoungStudySaysWhatIsMissingAndASimulatedOneIsMarkedEverywhere() throws Exception {
        String young = researcher.create(STUDY);
        assertThat(page(young)).contains("has not been opened");
        researcher.awaitEncoding(young);
        researcher.request().post("/api/studies/{slug}/open", young).then().statusCode(200);
        assertThat(page(young)).contains("Group A (SVQ, DQ, VC) has no finished participant", "Group B (3DVQ) has no");
        assertThat(api(young, "ratings.csv").asString().lines()).hasSize(1);
        api(young, "charts/scores-1.svg").then().statusCode(404).body("error", containsString("too few ratings"));

        takePart(young, TRIALS, 1);
        assertThat(page(young))
                .contains(
                        "1 usable participant, which gives each stimulus 1 of",
                        "need two usable raters",
                        "has no scores");
        assertThat(api(young, "results").asString())
                .contains("\"ci95\":null", "\"r2\":null")
                .doesNotContain("NaN");

        try (Connection database = server.database();
                PreparedStatement mark = database.prepareStatement(
                        "update study set simulated = true, pilot = true, pilot_of = id where slug = ?")) {
            mark.setString(1, young);
            mark.executeUpdate();
        }
        JsonPath results = api(young, "results").jsonPath();
        assertThat(results.getBoolean("simulated")).isTrue();
        assertThat(page(young)).contains("Simulated.", "SIMULATED: ");
        for (String table : List.of("ratings.csv", "scores.csv", "raters.csv")) {
            Response file = api(young, table);
            assertThat(file.header("Content-Disposition")).endsWith("\"simulated-pilot-" + young + "-" + table + "\"");
            assertThat(parse(file))
                    .map(row -> row.get("simulated") + row.get("pilot"))
                    .containsOnly("truetrue");
        }
        Response chart = api(young, page(young).replaceFirst("(?s).*?/(charts/[^\"]+).*", "$1"));
        assertThat(chart.header("Content-Disposition")).contains("\"simulated-");
        assertThat(chart.asString()).contains("SIMULATED: PILOT: ");
        assertThat(api(young, "tables/agreement.tex").asString()).contains("SIMULATED: PILOT: ");
        assertThat(api(young, "report.html").asString()).contains("ratings are simulated", "from a pilot");
    }

    @Test
    void analyzeOnTheDatasetGivesTheStudysResultsToTheLastDigit() throws IOException {
        for (String choice : List.of("", "?method=crowd&response=VC&predictor=DQ")) {
            Commands.Result analyzed = Commands.run("analyze", dataset(choice), "--format", "json");
            assertThat(analyzed.exitCode()).as(analyzed.err()).isZero();
            JsonNode again = JSON.readTree(analyzed.out());
            JsonNode results = JSON.readTree(api(slug, "results" + choice).asByteArray());
            assertThat(results.at("/scales/SVQ/breakdowns").toString()).contains("tag:depth");
            for (String part : List.of("scales", "correlations", "regressions")) {
                assertThat(again.get(part)).as(part).isNotEmpty().isEqualTo(results.get(part));
            }
        }
    }

    @Test
    void theDatasetDescribesEveryFileInItAndHoldsTheVideosOnlyIfWanted() throws Exception {
        try (FileSystem zip = FileSystems.newFileSystem(dataset("?videos=true"));
                Stream<Path> walk = Files.walk(zip.getPath(""))) {
            JsonNode resources = JSON.readTree(Files.readString(zip.getPath("datapackage.json")))
                    .get("resources");
            List<String> described = new ArrayList<>(List.of("datapackage.json"));
            for (JsonNode resource : resources) {
                Path file = zip.getPath(resource.get("path").asText());
                described.add(file.toString());
                assertThat(resource.get("hash").asText()).isEqualTo("sha256:" + sha256(file));
                if (resource.has("schema")) {
                    try (CSVParser csv = CSVParser.parse(Files.readString(file), CSVFormat.RFC4180)) {
                        assertThat(csv.iterator().next().toList())
                                .isEqualTo(resource.get("schema").findValuesAsText("name"));
                    }
                }
            }
            assertThat(walk.filter(Files::isRegularFile).map(Path::toString))
                    .containsExactlyInAnyOrderElementsOf(described)
                    .contains("study.yaml", "raters.csv", "sureal/scale-4.json", "report.html");
            for (CSVRecord stimulus : parse(Files.readString(zip.getPath("stimuli.csv")))) {
                assertThat(sha256(zip.getPath(stimulus.get("left_file")))).isEqualTo(stimulus.get("left_sha256"));
                if (stimulus.get("condition").equals("qp30")) {
                    assertThat(stimulus.get("left_settings")).contains("qp=30");
                }
            }
            assertThat(parse(Files.readString(zip.getPath("playback.csv")))).hasSize(14 * TRIALS + 2);
            assertThat(parse(Files.readString(zip.getPath("participants.csv"))))
                    .hasSize(15)
                    .filteredOn(row -> row.get("usable").equals("false"))
                    .singleElement()
                    .satisfies(row -> assertThat(row.get("reasons")).isNotEmpty());
        }
        try (FileSystem zip = FileSystems.newFileSystem(dataset(""))) {
            assertThat(Files.exists(zip.getPath("videos"))).isFalse();
        }
    }

    private static Path dataset(String query) throws IOException {
        Path zip = Files.createTempFile(Path.of("target"), "dataset", ".zip").toAbsolutePath();
        return Files.write(
                zip,
                api(slug, "dataset.zip" + query)
                        .then()
                        .statusCode(200)
                        .extract()
                        .asByteArray());
    }

    private static String sha256(Path file) throws Exception {
        return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(file)));
    }

    @Test
    void wrongNamesAreRefusedWithTheRightOnes() {
        api(slug, "results?method=median").then().statusCode(400).body("error", containsString("zmos"));
        api(slug, "scores.csv?screen=strict").then().statusCode(400).body("error", containsString("bt500"));
        api(slug, "score.csv").then().statusCode(404).body("error", containsString("scores.csv"));
        api(slug, "charts/pie.svg").then().statusCode(404).body("error", containsString("regression-2"));
        api(slug, "results?response=VC&predictor=size").then().statusCode(400).body("error", containsString("SVQ, DQ"));
        api(slug, "results?response=VC&predictor=VC")
                .then()
                .statusCode(400)
                .body("error", containsString("other scale"));
        api("nothing", "results").then().statusCode(404);
    }

    @Test
    void nothingAnswersWithoutSigningIn() {
        for (String route :
                List.of("results", "ratings.csv", "scores.csv", "dataset.zip", "report.html", "tables/scales.tex")) {
            for (String area : List.of("/admin", "/api")) {
                String path = area + "/studies/" + slug + "/" + route;
                assertThat(researcher.request().get(path).statusCode()).as(path).isEqualTo(200);
                assertThat(server.stranger().get(path).statusCode()).as(path).isIn(302, 401);
            }
        }
    }

    private static List<Entered> takePart(String study, int trials, int placeInGroup) throws IOException, SQLException {
        ScriptedParticipant person = new ScriptedParticipant(server, study).begin();
        List<String> scales = person.scales();
        List<Trial> order = latestTrials(study);
        List<Entered> ratings = new ArrayList<>();
        for (int position = 0; position < TRAINING + trials; position++) {
            Trial trial = order.get(position);
            Map<String, Integer> scores = new HashMap<>();
            for (String scale : scales) {
                // Seeded by what is rated, because the server draws the order of trials at random.
                var noise = new SplittableRandom(Objects.hash(placeInGroup, trial.source(), trial.condition(), scale));
                int score = QUALITY.get(trial.condition()) + noise.nextInt(-7, 8);
                scores.put(scale, placeInGroup == 0 ? 100 - score : score);
                if (position >= TRAINING) {
                    ratings.add(
                            new Entered(trial, position - TRAINING + 1, scale, scores.get(scale), trials == TRIALS));
                }
            }
            person.put("/trials/" + position, Map.of("scores", scores)).then().statusCode(200);
        }
        return ratings;
    }

    /** Participants are not told what they see, so the test looks it up. It also spares them the wait for each clip. */
    private static List<Trial> latestTrials(String study) throws IOException, SQLException {
        try (Connection database = server.database();
                PreparedStatement query = database.prepareStatement("""
                        with t as (
                            update trial set seconds = 0 where participant_id =
                                (select max(q.id) from participant q join study on study.id = q.study_id where slug = ?)
                            returning *)
                        select p.pseudonym, m.source, m.condition
                        from t join participant p on p.id = t.participant_id join stimulus m on m.id = t.stimulus_id
                        order by t.position""")) {
            query.setString(1, study);
            List<Trial> trials = new ArrayList<>();
            try (ResultSet rows = query.executeQuery()) {
                while (rows.next()) {
                    trials.add(new Trial(rows.getString(1), rows.getString(2), rows.getString(3)));
                }
            }
            return trials;
        }
    }

    private static Response api(String study, String route) {
        return researcher.request().get("/api/studies/" + study + "/" + route);
    }

    private static String page(String study) {
        return researcher
                .request()
                .get("/admin/studies/{slug}/results", study)
                .then()
                .statusCode(200)
                .extract()
                .asString();
    }

    private static List<CSVRecord> csv(String route) throws IOException {
        return parse(api(slug, route));
    }

    private static List<CSVRecord> parse(Response response) throws IOException {
        response.then().statusCode(200).contentType("text/csv");
        return parse(response.asString());
    }

    private static List<CSVRecord> parse(String csv) throws IOException {
        try (CSVParser parser =
                CSVParser.parse(csv, CSVFormat.RFC4180.builder().setHeader().get())) {
            return parser.getRecords();
        }
    }
}

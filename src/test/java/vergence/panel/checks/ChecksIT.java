package vergence.panel.checks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.containsString;

import com.microsoft.playwright.Page;
import io.restassured.path.json.JsonPath;
import java.io.IOException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import vergence.panel.Accessibility;
import vergence.panel.ParticipantPages;
import vergence.panel.ScriptedParticipant;
import vergence.testing.Browsers;
import vergence.testing.Server;

class ChecksIT {
    private static final String STUDY = """
            title: Checked study
            template: custom
            size: {width: 192, height: 128}
            attention: off
            training: []
            conditions: [{name: reference, left: pristine, right: pristine, reference: true}]
            sources: [{name: harbour, scene: harbour, duration: 0.2}]
            """;
    private static final String STEREO_ONLY = """
            checks: {device: off, scale: off, distance: off, grey_levels: off, acuity: off, colour: off,
                     ghosting: off, depth_question: off}
            """;

    private static Server server;

    private Page page;

    @BeforeAll
    static void startServer() {
        server = Server.shared();
    }

    @BeforeEach
    void openPage() {
        page = Browsers.newPage();
    }

    @AfterEach
    void closePage() {
        page.close();
    }

    @Test
    void anAttentiveParticipantPassesEveryCheckOnAccessibleScreensAndFinishes() {
        // How smoothly a busy test machine plays is not under test.
        String slug = open("checks: {device: record}");
        ParticipantPages pages = visit(slug).consent();
        Set<String> seen = new HashSet<>();
        CheckPages checks = new CheckPages(page).onScreen(screen -> {
            if (seen.add(screen.replaceAll("-(\\d+|left|right)$", "-"))) {
                inspect(screen);
            }
        });
        inspect(checks.screen());
        pages.chooseDisplay("anaglyph");

        checks.passAll();
        while (pages.hasTrial()) {
            pages.rateAll(3);
        }

        assertThat(pages.completionCode()).isNotBlank();
        assertThat(outcomes(slug).get(0)).startsWith("DEVICE");
        assertThat(outcomes(slug).subList(1, 9))
                .containsExactly(
                        "SCALE PASSED",
                        "DISTANCE PASSED",
                        "GREY_LEVELS PASSED",
                        "ACUITY PASSED",
                        "COLOUR PASSED",
                        "STEREO PASSED",
                        "GHOSTING PASSED",
                        "DEPTH_QUESTION PASSED");
        assertThat(measure(slug, "correct")).containsExactly(6.0, 5.0, 8.0, 7.0, 4.0);
        assertThat(measure(slug, "frames")).containsExactly(5.0);
        assertThat(measure(slug, "left_percent")).containsExactly(2.0);
    }

    @Test
    void aGuesserIsScreenedOutBeforeAnyClip() {
        String slug = open(STEREO_ONLY);
        ParticipantPages pages = visit(slug).consent().chooseDisplay("anaglyph");
        CheckPages checks = new CheckPages(page);

        for (String screen = checks.screen(); !screen.equals(CheckPages.OVER); screen = checks.screen()) {
            if (screen.startsWith("stereo-")) {
                // One guesser in 250 passes, so luck is given only the first five pictures of a round.
                if (screen.compareTo("stereo-5") < 0) {
                    page.keyboard().press("ArrowUp");
                } else {
                    checks.press("none");
                }
            } else {
                checks.press("next");
            }
        }

        assertThat(pages.screen()).isEqualTo("screened-out");
        assertThat(outcomes(slug)).containsExactly("STEREO FAILED", "STEREO FAILED", "STEREO FAILED");
    }

    @Test
    void reversedGlassesAreCaughtAndTheSwapPutsThemRight() {
        String slug = open(STEREO_ONLY);
        ParticipantPages pages = visit(slug).consent().chooseDisplay("anaglyph");
        CheckPages checks = new CheckPages(page).wearGlassesReversed(true);

        checks.passUntil("reversed");
        inspect("reversed");
        checks.press("swap");
        checks.passAll();
        pages.rateAll(3);

        assertThat(outcomes(slug)).containsExactly("STEREO REVERSED", "STEREO PASSED");
        assertThat(query(
                        slug,
                        "t.swapped",
                        "join trial t on t.participant_id = p.id and t.rated_at is not null",
                        "t.id"))
                .containsExactly("true");
    }

    @Test
    void aSmallScreenIsToldSoBeforeConsentAndNothingIsStored() {
        String slug = open("");
        page.setViewportSize(400, 800);

        assertThat(visit(slug).screen()).isEqualTo("unsupported");
        assertThat(page.locator("main").innerText()).contains("screen is too small");
        assertThat(query(slug, "p.id", "", "p.id")).isEmpty();
    }

    @Test
    void aBrowserWithoutWebCodecsIsTurnedAwayUnlessTheStudyPlaysPackedCopies() {
        page.addInitScript("window.VideoDecoder = undefined");
        assertThat(visit(open("checks: off")).screen()).isEqualTo("unsupported");

        String slug = open(
                "viewing: {fallback: packed}\n" + STEREO_ONLY.replace("device: off", "device: record, stereo: off"));
        await().atMost(Duration.ofMinutes(2))
                .until(() -> server.stranger()
                        .get("/s/" + slug + "/device")
                        .path("fallback")
                        .equals("ready"));
        visit(slug).consent().chooseDisplay("side-by-side").rateAll(3);

        assertThat(measure(slug, "inexact")).containsExactly(1.0);
        assertThat(query(
                        slug,
                        "t.inexact",
                        "join trial t on t.participant_id = p.id and t.rated_at is not null",
                        "t.id"))
                .containsExactly("true");
    }

    @Test
    void measuresAKnownDeskAndGuidesSomeoneWhoSitsTooClose() {
        String slug = open("");
        ScriptedChecks checks = new ScriptedChecks(new ScriptedParticipant(server, slug).begin());
        JsonPath first = checks.passUntil("distance");

        // From 45 cm, the blind spot of a 24-inch screen lies 108 mm out, which is 390 pixels.
        assertThat(checks.answer(first, Map.of("blindSpots", List.of(500, 380, 390))))
                .isEqualTo("failed");
        JsonPath second = checks.next();
        ScriptedParticipant passed = checks.passAll();

        assertThat(second.getDouble("guidance.centimetres"))
                .as("three times 29.9 cm")
                .isCloseTo(89.7, within(0.1));
        assertThat(second.getDouble("guidance.measuredPictureHeights")).isCloseTo(1.5, within(0.01));
        assertThat(measure(slug, "diagonal_inches").get(0)).isCloseTo(24, within(0.02));
        assertThat(measure(slug, "distance_cm").get(0)).isCloseTo(45, within(0.1));
        assertThat(measure(slug, "acuity_tested").get(0)).isCloseTo(0.5, within(0.001));
        assertThat(passed.state().getString("step")).isEqualTo("trial");
    }

    @Test
    void stereogramsAreNewForEachPersonAndOnlyTheirFirstAnswerCounts() {
        String slug = open(STEREO_ONLY);
        ScriptedParticipant participant = new ScriptedParticipant(server, slug).begin();
        ScriptedChecks checks = new ScriptedChecks(participant);
        ScriptedChecks other = new ScriptedChecks(new ScriptedParticipant(server, slug).begin());
        JsonPath task = checks.next();
        int[] picture = PicturesTest.pixels(checks.pictures(task).get(0));

        assertThat(other.next().prettify()).as("all that the page is told").isEqualTo(task.prettify());
        assertThat(PicturesTest.pixels(other.pictures(task).get(0))).isNotEqualTo(picture);
        assertThat(PicturesTest.pixels(checks.pictures(checks.next()).get(0)))
                .as("after a reload")
                .isEqualTo(picture);

        participant
                .put(ScriptedChecks.round(task), Map.of("choices", List.of("up")))
                .then()
                .statusCode(400)
                .body("error", containsString("list of 7"));
        participant
                .put(ScriptedChecks.round(task), Map.of("skipped", true))
                .then()
                .statusCode(400);
        participant.get("/checks/stereo/rounds/2/0").then().statusCode(404);
        participant.get("/checks/stereo/rounds/1/7").then().statusCode(404);
        assertThat(checks.answer(task, Map.of("choices", Collections.nCopies(7, "none"))))
                .isEqualTo("failed");
        assertThat(checks.answer(task, checks.rightAnswer(task))).isEqualTo("failed");
        assertThat(participant.state().getString("step")).isEqualTo("checks");
        assertThat(checks.failStereo().state().getString("step")).isEqualTo("screened-out");
    }

    @Test
    void aStudyIn2dChecksTheEyesButAsksForNoDisplayAndNoDepth() {
        String slug = server.researcher().openStudy(STUDY.replace("right: pristine, ", ""));
        ScriptedParticipant participant = new ScriptedParticipant(server, slug);
        assertThat(participant.join().<String>path("step")).isEqualTo("checks");

        new ScriptedChecks(participant).passAll();

        assertThat(participant.state().getString("step")).isEqualTo("trial");
        assertThat(outcomes(slug)).hasSize(6).endsWith("COLOUR PASSED");
    }

    @Test
    void theResearcherChoosesDisplaysAndChecksInTheEditor() {
        String slug = server.researcher().create(STUDY);
        page.close();
        page = Browsers.signedIn(server);
        page.navigate(server.url("/admin/studies/" + slug + "/design"));

        page.getByLabel("Polarised 3D screen").check();
        page.getByLabel("Colour plates").selectOption("Off");
        page.getByLabel("Least acuity").fill("0.8");
        page.getByLabel("Least acuity").press("Enter");
        page.getByText("Saved.", new Page.GetByTextOptions().setExact(true)).waitFor();

        Browsers.screenshot(page, "editor-of-checks");
        JsonPath design = server.researcher().study(slug).setRootPath("design");
        assertThat(design.getList("viewing.displays")).containsExactly("anaglyph", "side-by-side", "row-interleaved");
        assertThat(design.getString("checks.colour")).isEqualTo("off");
        assertThat(design.getDouble("checks.min_acuity")).isEqualTo(0.8);
    }

    private static String open(String keys) {
        return server.researcher().openStudy(STUDY + keys);
    }

    private ParticipantPages visit(String slug) {
        return new ParticipantPages(page).open(server.url("/s/" + slug));
    }

    private void inspect(String screen) {
        Accessibility.check(page, "check-" + screen);
    }

    private static List<String> outcomes(String slug) {
        return query(slug, "r.kind || ' ' || r.outcome", "join check_round r on r.participant_id = p.id", "r.id");
    }

    private static List<Double> measure(String slug, String name) {
        String join =
                "join check_round r on r.participant_id = p.id join check_measure m on m.round_id = r.id and m.name = '"
                        + name + "'";
        return query(slug, "m.value", join, "r.id").stream()
                .map(Double::valueOf)
                .toList();
    }

    private static List<String> query(String slug, String column, String join, String order) {
        String sql =
                "select array(select (" + column + ")::text from study join participant p on p.study_id = study.id "
                        + join + " where slug = '" + slug + "' order by " + order + ")";
        try (Connection database = server.database();
                ResultSet row = database.createStatement().executeQuery(sql)) {
            row.next();
            return List.of((String[]) row.getArray(1).getArray());
        } catch (IOException | SQLException e) {
            throw new IllegalStateException(e);
        }
    }
}

package vergence.panel;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Route;
import com.microsoft.playwright.options.BoundingBox;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import vergence.testing.Browsers;
import vergence.testing.Researcher;
import vergence.testing.Server;

class ParticipantPagesIT {
    private static final int MID_GREY = 0xff808080;
    private static final String ONE_SCALE = Researcher.SMALL_STUDY + "scales: [{name: 3DVQ}]\n";

    private final Server server = Server.shared();
    private final Page page = Browsers.newPage();
    private final ParticipantPages pages = new ParticipantPages(page);
    private StoredStudy study;

    @AfterEach
    void closePage() {
        page.close();
    }

    @Test
    void takesAFlatSessionAndThenAStereoOneEachWithItsOwnTraining() {
        pages.open(open(StoredStudy.TWO_SESSIONS + """
                rating: acr-fractional
                questions:
                  - {name: age, question: 'How old are you?', choices: [18-29, 30 or over]}
                  - {name: work, question: 'What do you do?'}
                """)).consent();
        capture("questions");
        pages.answerQuestions(Map.of("age", "30 or over", "work", "<b>Baker</b>"))
                .chooseDisplay("side-by-side");

        assertThat(page.locator("#instructions")).containsText("Flat ones first.");
        assertThat(page.getByText("without 3D glasses")).isVisible();
        pages.completeTraining().watch();
        assertThat(page.locator("#stage canvas")).hasAttribute("width", "192");
        pages.enter("Q", 1.0);
        List.of("PageUp", "ArrowRight").forEach(page.keyboard()::press);
        assertThat(pages.slider("Q")).hasAttribute("aria-valuetext", "2.1, Poor");
        capture("fractional");
        pages.rate(Map.of("Q", 3.3));
        pages.rate(Map.of("Q", 5.0));
        assertThat(page.locator("#instructions")).containsText("Now in depth.");
        pages.completeTraining().rate(Map.of("Q", 1.1));
        pages.rate(Map.of("Q", 4.7));

        assertThat(pages.completionCode()).hasSize(10);
        assertThat(study.ratings()).containsExactly("0 Q 3", "1 Q 3.3", "2 Q 5", "3 Q 3", "4 Q 1.1", "5 Q 4.7");
        assertThat(study.trials("concat_ws(' ', s.number, t.kind, m.flat::text, t.display)"))
                .containsExactly(
                        "1 TRAINING true 2d",
                        "1 TEST true 2d",
                        "1 TEST true 2d",
                        "2 TRAINING false side-by-side",
                        "2 TEST false side-by-side",
                        "2 TEST false side-by-side");
        assertThat(study.run("select answer from participant_answer join participant p on p.id = participant_id"
                        + " join study on study.id = study_id where slug = ? order by question"))
                .containsExactly("30 or over", "<b>Baker</b>");
    }

    @Test
    void aPlainStudyAsksForNoDisplayShowsGreyFirstAndPlaysEachClipOnceAcrossAReload() {
        List<String> views = new ArrayList<>();
        page.onRequest(request -> views.add(request.url().replaceAll(".*/trials/", "")));
        pages.open(open(StoredStudy.TINY + """
                conditions: [{name: reference, left: pristine, reference: true}, {name: bad, left: {qp: 35}}]
                replay: false
                grey_seconds: 1.5
                """)).consent().expect("instructions");
        assertThat(page.locator("#instructions").innerText()).doesNotContain("glasses", "3D");
        long before = System.nanoTime();
        pages.watch();
        assertThat(System.nanoTime() - before).isGreaterThan(1_500_000_000L);
        page.waitForCondition(() -> views.contains("1/clip/left"));

        page.reload();
        pages.rateAll(40);

        assertThat(views).containsOnlyOnce("0/clip/left", "0/start");
        assertThat(study.trials("t.starts || ' ' || t.plays || ' ' || t.display"))
                .startsWith("1 1 2d");
    }

    @Test
    void aRatingMadeOfflineOutlivesItsPageAndTheCodeWaitsForIt() {
        begin(StoredStudy.TINY + "conditions: [{name: only, left: pristine, right: pristine}]\n")
                .watch();
        pages.enter("Q", 80);
        page.route("**/trials/0", Route::abort);
        pages.press("Next");
        assertThat(page.locator("#outage")).isVisible();
        assertThat(page.locator("#reward")).isHidden();
        String link = page.url();
        page.navigate("about:blank");
        page.unrouteAll();
        assertThat(study.ratings()).isEmpty();

        assertThat(pages.open(link).completionCode()).hasSize(10);
        assertThat(study.ratings()).containsExactly("0 Q 80");
    }

    @Test
    void aClipFillsTheScreenOnMidGreyWithNoWayToRateItYet() throws IOException {
        // Without screen refreshes the clip stands still, however slow the screenshot is.
        page.addInitScript("""
                const refresh = requestAnimationFrame;
                window.requestAnimationFrame = (then) => window.drawn || refresh(then);
                const draw = CanvasRenderingContext2D.prototype.drawImage;
                CanvasRenderingContext2D.prototype.drawImage = function (...what) {
                  window.drawn = true;
                  draw.apply(this, what);
                };""");
        pages.open(open(ONE_SCALE)).consent().chooseDisplay("side-by-side").play();
        page.waitForCondition(() -> Boolean.TRUE.equals(page.evaluate("window.drawn")));

        Browsers.screenshot(page, "participant-stage");
        BufferedImage screen = ImageIO.read(new ByteArrayInputStream(page.screenshot()));

        assertThat(screen.getRGB(0, 0)).isEqualTo(MID_GREY);
        assertThat(screen.getRGB(screen.getWidth() / 2, screen.getHeight() - 1)).isEqualTo(MID_GREY);
        assertThat(screen.getRGB(1, screen.getHeight() / 2)).isNotEqualTo(MID_GREY);
        assertThat(screen.getRGB(screen.getWidth() - 2, screen.getHeight() / 2)).isNotEqualTo(MID_GREY);
        assertThat(pages.button("Next")).isHidden();
    }

    @Test
    void aSliderHasNoValueUntilTouchedAndMouseAndKeysReachBothEnds() {
        begin(ONE_SCALE).watch();
        Locator slider = pages.slider("3DVQ");
        slider.hover();
        slider.focus();
        assertThat(slider).hasAttribute("aria-valuetext", "Not rated yet");
        assertThat(pages.button("Next")).isDisabled();
        pages.enter("3DVQ", 50);
        assertThat(pages.button("Next")).isEnabled();

        for (int score : List.of(0, 1, 37, 99, 100)) {
            pages.enter("3DVQ", score);
            assertThat(slider).hasAttribute("aria-valuenow", String.valueOf(score));
        }
        List.of("Home", "ArrowLeft", "ArrowRight").forEach(page.keyboard()::press);
        assertThat(slider).hasAttribute("aria-valuenow", "1");
        List.of("End", "PageDown", "Tab", "Enter").forEach(page.keyboard()::press);

        pages.expect("announcement");
        assertThat(study.ratings()).containsExactly("0 3DVQ 90");
        pages.watch();
        assertThat(slider).hasAttribute("aria-valuetext", "Not rated yet");
    }

    @Test
    void aFingerPicksSingleValuesOnANarrowScreen() {
        var phone = new Browser.NewContextOptions().setViewportSize(360, 740).setHasTouch(true);
        try (BrowserContext context = Browsers.chromium().newContext(phone)) {
            Page screen = context.newPage();
            var touch = new ParticipantPages(screen)
                    .open(open(Researcher.SMALL_STUDY))
                    .consent()
                    .chooseDisplay("side-by-side");
            touch.watch();
            Locator slider = touch.slider("SVQ");
            BoundingBox track = slider.boundingBox();

            for (int score : List.of(0, 1, 2, 49, 50, 99, 100)) {
                screen.touchscreen().tap(Math.rint(track.x + track.width * score / 100), track.y + track.height / 2);
                assertThat(slider).hasAttribute("aria-valuenow", String.valueOf(score));
            }
            Browsers.screenshot(screen, "participant-phone");
        }
    }

    @Test
    void acrStoresOneForTheWorstWordAndFiveForTheBestAndReplayCanBeOff() {
        begin(Researcher.SMALL_STUDY + "rating: acr\nreplay: false\n").watch();
        assertThat(pages.button("Watch again")).isHidden();
        page.locator("[data-scale=SVQ]").getByText("Bad").click();
        page.locator("[data-scale=DQ]").getByText("Excellent").click();
        assertThat(pages.button("Next")).isDisabled();
        page.getByText("Mildly uncomfortable").click();
        capture("acr");
        pages.press("Next");

        pages.expect("announcement");
        assertThat(study.ratings()).containsExactly("0 DQ 5", "0 SVQ 1", "0 VC 3");
    }

    @Test
    void aReplayKeepsTheScoresAndIsCountedAndADoubleClickRatesOnce() {
        begin(ONE_SCALE).watch();
        pages.enter("3DVQ", 31);
        pages.press("Watch again");
        pages.expect("rating");
        pages.button("Next").dblclick();

        pages.expect("announcement");
        assertThat(study.ratings()).containsExactly("0 3DVQ 31");
        assertThat(study.trials("t.plays")).startsWith("2", "0");
    }

    @Test
    void aClipThatFailsSaysWhyAndCannotBeRatedUntilARetryPlaysIt() {
        page.route("**/clip/right", Route::abort);
        begin(ONE_SCALE).start();
        capture("failure");
        assertThat(page.locator("#failure")).containsText("could not be downloaded");

        page.unrouteAll();
        page.route("**/clip/right", route -> route.fulfill(new Route.FulfillOptions().setBody("x".repeat(1_000_000))));
        pages.press("Try again");
        pages.expect("failure");
        assertThat(page.locator("#failure")).containsText("could not decode");
        assertThat(pages.button("Next")).isHidden();

        page.unrouteAll();
        pages.press("Try again");
        pages.rate(Map.of("3DVQ", 12));
        assertThat(study.ratings()).containsExactly("0 3DVQ 12");
    }

    @Test
    void aRatingWhoseAnswerIsLostIsSentAgainAndStoredOnce() {
        begin(ONE_SCALE);
        AtomicBoolean lost = new AtomicBoolean();
        page.route("**/trials/0", route -> {
            if (lost.getAndSet(true)) {
                route.resume();
            } else {
                route.fetch();
                route.abort();
            }
        });

        pages.rate(Map.of("3DVQ", 64));

        assertThat(lost).isTrue();
        assertThat(study.ratings()).containsExactly("0 3DVQ 64");
    }

    @Test
    void aSecondTabIsTheSameParticipantAndCatchesUpWithoutOverwriting() {
        begin(ONE_SCALE).watch();
        ParticipantPages other = new ParticipantPages(Browsers.newTab(page)).open(page.url());
        other.rate(Map.of("3DVQ", 10));

        pages.rate(Map.of("3DVQ", 99));

        assertThat(page.locator("#progress")).containsText("Practice 2 of 2");
        assertThat(study.groups()).hasSize(1);
        assertThat(study.ratings()).containsExactly("0 3DVQ 10");
    }

    @Test
    void theDisplayCanChangeDuringTrainingAndAReloadResumesEvenWhereStorageIsBlocked() {
        page.addInitScript("Object.defineProperty(window, 'localStorage', {get() { throw new Error('blocked'); }})");
        begin(ONE_SCALE).watch();
        pages.press("Watch another way");
        pages.chooseDisplay("side-by-side").rateAll(50);

        assertThat(study.trials("t.display")).startsWith("side-by-side");
        page.reload();
        assertThat(page.locator("#progress")).containsText("Practice 2 of 2");
        assertThat(page.getByText("Welcome back")).isVisible();
    }

    @Test
    void aClosedStudySaysSoToNewcomersAndToThoseWhoLeft() {
        begin(ONE_SCALE).watch();
        study.letMinutesPass(31);
        server.researcher().close(study.slug());

        pages.rateAll(50);
        pages.expect("closed");
        page.evaluate("localStorage.clear()");
        page.reload();

        pages.expect("closed");
        assertThat(study.ratings()).isEmpty();
    }

    @Test
    void theResearchersWordsStayText() {
        String words = "<img src=x> {title} & \"é\"";
        pages.open(open(Researcher.SMALL_STUDY + """
                consent: '%1$s'
                instructions: '%1$s'
                scales: [{name: Q, title: '%1$s', question: '%1$s', labels: ['%1$s', b, c, d, e]}]
                training: [{condition: reference, caption: '%1$s'}]
                """.formatted(words)));

        assertThat(page.locator("#consent .written")).hasText(words);
        pages.consent().chooseDisplay("anaglyph").watch();
        assertThat(page.locator("#instructions .written")).hasText(words);
        assertThat(page.locator("#rating .caption")).hasText(words);
        assertThat(page.locator("img")).hasCount(0);
    }

    private String open(String studyFile) {
        study = new StoredStudy(server, server.researcher().openStudy(studyFile));
        return server.url("/s/" + study.slug());
    }

    private ParticipantPages begin(String studyFile) {
        return pages.open(open(studyFile)).consent().chooseDisplay("anaglyph");
    }

    private void capture(String name) {
        pages.screen();
        Browsers.screenshot(page, "participant-" + name);
    }
}

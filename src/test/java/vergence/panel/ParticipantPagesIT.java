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
    void closeTabs() {
        page.context().pages().forEach(Page::close);
    }

    @Test
    void leadsFromConsentToTheCodeAndStoresWhatWasEntered() {
        List<String> errors = new ArrayList<>();
        page.onPageError(errors::add);
        pages.open(open(Researcher.SMALL_STUDY));
        capture("consent");
        pages.consent();
        capture("display");
        pages.chooseDisplay("anaglyph");
        capture("instructions");
        pages.watch();
        assertThat(page.locator("#rating")).containsText("the best picture");
        assertThat(page.evaluate("document.fullscreenElement !== null")).isEqualTo(true);
        pages.enter("SVQ", 72);
        assertThat(pages.button("Next")).isDisabled();
        capture("rating");
        pages.completeTraining();
        capture("announcement");

        List<String> entered = new ArrayList<>();
        while (pages.hasTrial()) {
            int n = pages.trialNumber();
            pages.rate(Map.of("DQ", n, "SVQ", 10 * (n - 1), "VC", 100 - n));
            entered.addAll(
                    List.of((n + 1) + " DQ " + n, (n + 1) + " SVQ " + 10 * (n - 1), (n + 1) + " VC " + (100 - n)));
        }
        capture("done");

        assertThat(study.ratings().subList(6, 39)).isEqualTo(entered);
        String code = pages.completionCode();
        page.reload();
        assertThat(pages.completionCode()).hasSize(10).isEqualTo(code);
        assertThat(errors).isEmpty();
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
        pages.open(open(ONE_SCALE)).consent().chooseDisplay("side-by-side").start();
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
    void aSliderHasNoValueUntilTouchedAndMouseAndKeysReachEveryOne() {
        begin(ONE_SCALE).watch();
        Locator slider = pages.slider("3DVQ");
        slider.hover();
        slider.focus();
        assertThat(slider).hasAttribute("aria-valuetext", "Not rated yet");
        assertThat(pages.button("Next")).isDisabled();
        pages.enter("3DVQ", 50);
        assertThat(pages.button("Next")).isEnabled();

        for (int score = 0; score <= 100; score++) {
            pages.enter("3DVQ", score);
            assertThat(slider).hasAttribute("aria-valuenow", String.valueOf(score));
        }
        for (int score = 99; score >= -1; score--) {
            page.keyboard().press("ArrowLeft");
            assertThat(slider).hasAttribute("aria-valuenow", String.valueOf(Math.max(0, score)));
        }
        List.of("End", "PageDown", "Tab", "Enter").forEach(page.keyboard()::press);

        pages.expect("announcement");
        assertThat(study.ratings()).containsExactly("0 3DVQ 90");
        pages.watch();
        assertThat(slider).hasAttribute("aria-valuetext", "Not rated yet");
    }

    @Test
    void aFingerReachesEveryValueOnANarrowScreen() {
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

            for (int score = 0; score <= 100; score++) {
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
        assertThat(study.trials("t.plays")).startsWith("2", null);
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
    void aClipThatPlaysOutOfViewDoesNotCount() {
        begin(ONE_SCALE).expect("instructions");
        page.evaluate("() => { Object.defineProperty(document, 'hidden', {value: true, configurable: true}); }");
        pages.start();
        pages.expect("failure");
        assertThat(page.locator("#failure")).containsText("not in view");

        page.evaluate("delete document.hidden");
        pages.press("Try again");
        pages.expect("rating");
    }

    @Test
    void fetchesTheNextClipOnceAndBeforeThisOneIsRated() {
        List<String> views = new ArrayList<>();
        page.onRequestFinished(request -> views.add(request.url().replaceAll(".*/trials/", "")));
        begin(ONE_SCALE).watch();
        page.waitForCondition(() -> views.containsAll(List.of("1/clip/left", "1/clip/right")));

        pages.rateAll(50);
        pages.watch();

        assertThat(views).containsOnlyOnce("1/clip/left", "1/clip/right");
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
    void ridesOutAKilledServerAndResumesAtTheSameTrialAfterAReload() {
        begin(ONE_SCALE).completeTraining().rate(Map.of("3DVQ", 20));
        List<String> order = study.trials("m.name");
        pages.watch();
        pages.enter("3DVQ", 80);

        server.kill();
        try {
            pages.press("Next");
            assertThat(page.locator("#outage")).isVisible();
        } finally {
            server.launch();
        }
        pages.watch();
        assertThat(page.locator("#outage")).isHidden();
        page.reload();

        assertThat(pages.trialNumber()).isEqualTo(3);
        assertThat(page.getByText("Welcome back")).isVisible();
        assertThat(study.ratings()).hasSize(4).endsWith("2 3DVQ 20", "3 3DVQ 80");
        assertThat(study.trials("m.name")).isEqualTo(order);
    }

    @Test
    void aSecondTabIsTheSameParticipantAndCatchesUpWithoutOverwriting() {
        begin(ONE_SCALE).watch();
        ParticipantPages other = new ParticipantPages(page.context().newPage()).open(page.url());
        other.rate(Map.of("3DVQ", 10));
        other.rate(Map.of("3DVQ", 11));

        pages.rate(Map.of("3DVQ", 99));

        assertThat(page.locator("#progress")).containsText("Clip 1 of 11");
        assertThat(study.groups()).hasSize(1);
        assertThat(study.ratings()).containsExactly("0 3DVQ 10", "1 3DVQ 11");
    }

    @Test
    void resumesWhereStorageIsBlocked() {
        page.addInitScript("Object.defineProperty(window, 'localStorage', {get() { throw new Error('blocked'); }})");
        begin(ONE_SCALE).rateAll(50);

        page.reload();

        assertThat(page.locator("#progress")).containsText("Practice 2 of 2");
    }

    @Test
    void theDisplayCanChangeDuringTraining() {
        begin(ONE_SCALE).watch();
        pages.press("Watch another way");
        pages.chooseDisplay("side-by-side").rateAll(50);

        assertThat(study.trials("t.display")).startsWith("side-by-side");
    }

    @Test
    void turnsAwayABrowserWithoutWebCodecsBeforeConsent() {
        page.addInitScript("delete window.VideoDecoder");

        pages.open(open(ONE_SCALE)).expect("unsupported");

        assertThat(page.locator("#unsupported")).containsText("Chrome, Edge or Firefox");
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

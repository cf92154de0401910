package vergence.panel;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import io.restassured.path.json.JsonPath;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import vergence.testing.Browsers;
import vergence.testing.Researcher;
import vergence.testing.Server;

/** An attentive participant gets through, and each kind of careless one is caught, in a real browser. */
class AttentionIT {
    private static final String UNTRAINED = StoredStudy.BARE + "training: []\n" + StoredStudy.TWO_CONDITIONS;
    private static final String THREE_MORE = """
              - {name: good, left: {qp: 25}, right: {qp: 25}}
              - {name: fair, left: {qp: 30}, right: {qp: 30}}
              - {name: mixed, left: {qp: 35}, right: {qp: 25}}
            """;
    private static final String NO_EXTRA_TRIALS = "attention: {repeats: 0, gold: 0, traps: 0, max_dropped: 1, ";
    private static final Map<String, Integer> QUALITY = Map.of("reference", 91, "bad", 14);
    private static final List<String> LABELS = List.of("Bad", "Poor", "Fair", "Good", "Excellent");

    private final Server server = Server.shared();
    private final Page page = Browsers.newPage();
    private final ParticipantPages pages = new ParticipantPages(page);
    private StoredStudy study;
    private ReviewedStudy review;

    @AfterEach
    void closePage() {
        page.close();
    }

    @Test
    void anAttentiveParticipantFromProlificGetsTheCodeAndASecondAttemptIsRefused() {
        List<String> errors = new ArrayList<>();
        page.onPageError(errors::add);
        // A busy test machine drops frames and stalls, and that is no fault of the participant's.
        String link = open(UNTRAINED + """
                attention: {traps: 1, repeats: 1, max_dropped: 1, max_disturbed: 1, break_minutes: 0.05}
                questions: [{name: age, question: 'How old are you?', choices: [18-29, 30 or over]}]
                recruiting: {mode: prolific, finished_code: C0DE, screened_out_code: 0UT, completion_url: '%s'}
                """.formatted(server.url("/q/health?cc={code}")))
                + "?PROLIFIC_PID=5f3a9c0b&STUDY_ID=st1&SESSION_ID=se1";
        pages.open(link);
        inspect("consent");
        assertThat(page.locator("#consent")).containsText("nausea");
        assertThat(page.content()).doesNotContain("C0DE");
        pages.consent();
        inspect("questions");
        pages.answerQuestions(Map.of("age", "18-29")).chooseDisplay("anaglyph");
        inspect("instructions");
        pages.press("Start");

        int breaks = 0;
        for (String trial : study.trials("t.kind || ' ' || m.condition")) {
            Locator next = page.locator("#break:visible, #notice:visible, #rating:visible, #again:visible");
            if (next.getAttribute("id").equals("break")) {
                if (breaks++ == 0) {
                    inspect("break");
                }
                pages.press("Carry on");
            }
            int score = trial.startsWith("TRAP") ? obeyNotice() : QUALITY.get(trial.split(" ", -1)[1]);
            pages.watch();
            page.waitForTimeout(600);
            if (trial.equals("TEST bad")) {
                inspect("rating");
            }
            pages.rate(Map.of("Q", score));
        }

        assertThat(pages.completionCode()).isEqualTo("C0DE");
        inspect("done");
        assertThat(breaks).isPositive();
        assertThat(study.trials("t.kind")).containsExactlyInAnyOrder("TEST", "TEST", "GOLD", "GOLD", "TRAP", "REPEAT");
        assertThat(study.trials("t.response_milliseconds >= 600 and t.played_milliseconds >= 190 and t.width > 192"
                        + " and t.late_frames >= 0 and t.full_screen is not null"))
                .containsOnly("t");
        assertThat(review.download("ratings.csv").lines())
                .hasSizeGreaterThan(2)
                .noneMatch(line -> line.contains("5f3a9c0b"));
        page.getByText("Return and hand in the code").click();
        page.waitForURL(server.url("/q/health?cc=C0DE"));

        try (Page other = Browsers.newPage()) {
            new ParticipantPages(other).open(link.replace("se1", "se2")).expect("refused");
            assertThat(other.locator("#refused")).containsText("already taken part");
            Accessibility.check(other, "participant-refused");
        }
        assertThat(review.roster().getList("platform.id")).containsExactly("5f3a9c0b");
        assertThat(review.roster().getMap("[0].platform"))
                .containsEntry("study", "st1")
                .containsEntry("session", "se1");
        assertVerdict(true, true, "Tried to take part again");
        assertThat(errors).isEmpty();
    }

    @Test
    void aHiddenTabMustWatchAgainAndALostFocusIsRepeatedOnceAndThenFlagged() {
        page.addInitScript("""
                const draw = CanvasRenderingContext2D.prototype.drawImage;
                CanvasRenderingContext2D.prototype.drawImage = function (...what) {
                  window.whilePlaying?.();
                  draw.apply(this, what);
                };""");
        begin(UNTRAINED + NO_EXTRA_TRIALS + "min_response_seconds: 0}\nreplay: false\n")
                .expect("instructions");
        page.evaluate("""
                () => { window.whilePlaying = () => {
                  Object.defineProperty(document, 'hidden', {value: true, configurable: true});
                  document.dispatchEvent(new Event('visibilitychange'));
                }; }""");
        pages.start();
        assertThat(page.locator("#failure")).containsText("not in view");
        assertThat(pages.button("Next")).isHidden();
        inspect("failure");
        page.evaluate("() => { delete document.hidden; window.whilePlaying = null; }");
        pages.press("Try again");
        pages.watch();

        page.evaluate("() => { window.whilePlaying = () => dispatchEvent(new Event('blur')); }");
        pages.rateAll(80);
        assertThat(page.locator("#again")).containsText("Another window came to the front.");
        inspect("again");
        pages.rateAll(20);

        assertThat(pages.completionCode()).hasSize(10);
        assertThat(study.trials("t.starts - t.plays")).containsExactly("1", "0");
        assertThat(study.trials("t.plays || ' ' || t.flag")).endsWith("2 Another window came to the front.");
        assertVerdict(false, true, "2 of 2 clips were hidden");
    }

    @Test
    void aRusherIsCaughtByTheirAnswersSpeedAndCannotSkipAClip() {
        begin(UNTRAINED + NO_EXTRA_TRIALS + "playback: false, min_response_seconds: 20}\n")
                .expect("instructions");
        study.setClipSeconds(600);
        Object statuses = page.evaluate("""
                async () => {
                  const url = `${location.pathname}/sessions/${localStorage.getItem(location.pathname)}/trials/0`;
                  const request = {method: 'PUT', headers: {'Content-Type': 'application/json'}, body: '{"scores": {"Q": 1}}'};
                  return Promise.all([1, 2, 3].map(async () => (await fetch(url, request)).status));
                }""");
        assertThat(statuses).isEqualTo(List.of(409, 409, 409));
        assertThat(study.ratings()).isEmpty();
        study.setClipSeconds(0.2);

        pages.rateAll(80);
        pages.rateAll(20);

        assertVerdict(false, false, "Sent 3 ratings before the clip could have played", "Rushed");
    }

    @Test
    void aStraightLinerIsPaidButNotUsedUntilTheResearcherRulesOtherwise() {
        begin(UNTRAINED + THREE_MORE + NO_EXTRA_TRIALS + "playback: false, min_response_seconds: 0}\n");
        while (pages.hasTrial()) {
            pages.rateAll(50);
        }
        assertVerdict(false, true, "the same score");
        assertThat(review.approved()).containsExactly(pages.completionCode());

        try (Page admin = Browsers.signedIn(server)) {
            admin.navigate(server.url("/admin/studies/" + study.slug() + "/participants"));
            assertThat(admin.locator("#link")).containsText("/s/" + study.slug());
            assertThat(admin.locator("#participants")).containsText("Gave nearly every clip the same score.");
            Browsers.screenshot(admin, "admin-review");
            admin.getByLabel("Data is usable").selectOption("Rule yes");
            admin.getByLabel("Should be paid").selectOption("Rule no");
            assertThat(admin.locator("[data-decision=paid]")).hasText("no");
            admin.reload();
            assertThat(admin.locator("[data-decision=usable]")).hasText("yes");
            assertThat(admin.getByLabel("Should be paid")).hasValue("false");
            assertVerdict(true, false, "the same score");
            assertThat(review.approved()).isEmpty();

            admin.getByLabel("Erase").click();
            assertThat(admin.locator("#participants tbody tr")).hasCount(0);
        }
        assertThat(study.groups()).isEmpty();
    }

    @Test
    void inALabOnePausesAndStopsAndTheNextWithdraws() {
        begin(UNTRAINED + "attention: off\nrecruiting: {mode: lab}\n").rateAll(70);
        pages.watch();
        pages.press("Pause or stop");
        Accessibility.check(page, "participant-pause");
        pages.press("Stop for good");
        assertThat(page.locator("#stopped")).isVisible();
        assertThat(page.locator("#reward")).isHidden();
        pages.press("Next participant");
        assertThat(page.locator("#consent")).isVisible();

        pages.consent().chooseDisplay("anaglyph").rateAll(30);
        pages.watch();
        assertThat(study.ratings()).containsExactly("0 Q 70", "0 Q 30");
        pages.press("Pause or stop");
        pages.press("Withdraw my data");
        Accessibility.check(page, "participant-withdraw");
        pages.press("Delete my data");

        assertThat(page.locator("#withdrawn")).isVisible();
        assertThat(study.ratings()).containsExactly("0 Q 70");
        assertThat(review.roster().getList("status")).containsExactly("stopped", "withdrawn");
    }

    /** The middle of the band whose label the notice names. */
    private int obeyNotice() {
        Locator notice = page.locator("#notice");
        assertThat(notice).isVisible();
        String label = notice.textContent().split("[“”]", -1)[1];
        Browsers.screenshot(page, "participant-trap");
        return 10 + 20 * LABELS.indexOf(label);
    }

    private void assertVerdict(boolean usable, boolean paid, String... reasons) {
        JsonPath roster = review.roster();
        List<String> found = roster.getList("[0].reasons");
        assertThat(found).hasSameSizeAs(reasons);
        assertThat(String.join(" ", found)).contains(reasons);
        assertThat(roster.getBoolean("[0].usable")).as("usable").isEqualTo(usable);
        assertThat(roster.getBoolean("[0].paid")).as("paid").isEqualTo(paid);
    }

    private String open(String studyFile) {
        Researcher researcher = server.researcher();
        study = new StoredStudy(server, researcher.openStudy(studyFile));
        review = new ReviewedStudy(researcher, study.slug());
        return server.url("/s/" + study.slug());
    }

    private ParticipantPages begin(String studyFile) {
        return pages.open(open(studyFile)).consent().chooseDisplay("anaglyph");
    }

    private void inspect(String screen) {
        pages.expect(screen);
        Accessibility.check(page, "participant-" + screen);
    }
}

package vergence.panel;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.BoundingBox;
import com.microsoft.playwright.options.WaitForSelectorState;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Takes part in a study through the real controls. Give each participant a browser context of their own.
 *
 * <pre>{@code
 * var pages = new ParticipantPages(page).open(link).consent().chooseDisplay("anaglyph").completeTraining();
 * while (pages.hasTrial()) {
 *     pages.rate(Map.of("3DVQ", 40));
 * }
 * pages.completionCode();
 * }</pre>
 */
public final class ParticipantPages {
    private static final String SETTLED_SCREEN = "main > section:not([hidden], #waiting, #stage, #checks, #notice)";
    private static final List<String> LEAD_INS = List.of("instructions", "break", "announcement");
    private static final double PATIENCE_MS = 90_000;

    /** On every kind of rating. */
    private static final int VALID_SCORE = 3;

    private final Page page;

    public ParticipantPages(Page page) {
        this.page = page;
    }

    public ParticipantPages open(String link) {
        page.navigate(link);
        return this;
    }

    public ParticipantPages consent() {
        expect("consent");
        press("I agree to take part");
        return this;
    }

    /** Such as "anaglyph" or "side-by-side". A study with only 2D stimuli asks for none. */
    public ParticipantPages chooseDisplay(String display) {
        page.locator("#checks button[value='" + display + "']").click();
        return this;
    }

    /** By question name: a choice's words, or free text. Questions that are left out stay unanswered. */
    public ParticipantPages answerQuestions(Map<String, String> answers) {
        expect("questions");
        answers.forEach((name, answer) -> {
            Locator field = page.locator("[data-question='" + name + "']");
            if (field.locator("select").count() > 0) {
                field.locator("select").selectOption(answer);
            } else {
                field.locator("input").fill(answer);
            }
        });
        press("Continue");
        return this;
    }

    /** Reads the instructions and rates every training clip of the current session. */
    public ParticipantPages completeTraining() {
        while (!screen().equals("done") && "true".equals(progress().getAttribute("data-training"))) {
            rateAll(VALID_SCORE);
        }
        return this;
    }

    public boolean hasTrial() {
        return !screen().equals("done");
    }

    /** Of the current trial, from 1, as the page counts it and as the position in the exported ratings. */
    public int trialNumber() {
        screen();
        return Integer.parseInt(progress().innerText().trim().split("\\s+", -1)[1]);
    }

    /** The names of the scales that this participant is asked, once the current clip has played. */
    public List<String> scales() {
        watch();
        return page.locator("#scales [data-scale]").all().stream()
                .map(control -> control.getAttribute("data-scale"))
                .toList();
    }

    /** Watches the current trial, enters these scores by mouse, and returns once the server has stored them. */
    public void rate(Map<String, ? extends Number> scores) {
        watch();
        scores.forEach(this::enter);
        String position = progress().getAttribute("data-position");
        press("Next");
        page.locator("#progress:not([data-position='" + position + "']), #progress[hidden]")
                .waitFor(new Locator.WaitForOptions()
                        .setState(WaitForSelectorState.ATTACHED)
                        .setTimeout(PATIENCE_MS));
    }

    public void rateAll(int score) {
        rate(scales().stream().collect(Collectors.toMap(scale -> scale, scale -> score)));
    }

    public String completionCode() {
        expect("done");
        return page.locator("#done .code").innerText();
    }

    /** Passes any instructions and announcement, and waits for the clip to end. */
    public void watch() {
        start();
        if (screen().equals("again")) {
            press("Play the clip");
        }
        expect("rating");
    }

    void start() {
        for (String screen = screen(); LEAD_INS.contains(screen); screen = screen()) {
            page.locator("#" + screen + " button[value=start]").click();
        }
    }

    /** Passes the instructions and the first announcement, and does not wait for the clip. */
    void play() {
        press("Start");
        press("Play the clip");
    }

    void enter(String scale, Number score) {
        Locator slider = slider(scale);
        if (slider.count() == 0) {
            control(scale).getByRole(AriaRole.RADIO).nth(score.intValue() - 1).check();
            return;
        }
        slider.scrollIntoViewIfNeeded();
        BoundingBox track = slider.boundingBox();
        double bottom = Double.parseDouble(slider.getAttribute("aria-valuemin"));
        double share =
                (score.doubleValue() - bottom) / (Double.parseDouble(slider.getAttribute("aria-valuemax")) - bottom);
        page.mouse().click(track.x + track.width * share, track.y + track.height / 2);
    }

    Locator slider(String scale) {
        return control(scale).getByRole(AriaRole.SLIDER);
    }

    Locator button(String name) {
        return page.getByRole(
                AriaRole.BUTTON, new Page.GetByRoleOptions().setName(name).setExact(true));
    }

    void press(String name) {
        button(name).click();
    }

    /** Waits until the page wants something of the participant, and names the screen. */
    public String screen() {
        return page.locator(SETTLED_SCREEN)
                .getAttribute("id", new Locator.GetAttributeOptions().setTimeout(PATIENCE_MS));
    }

    void expect(String wanted) {
        String shown = screen();
        if (!shown.equals(wanted)) {
            throw new AssertionError("Expected the screen '" + wanted + "' but '" + shown + "' says: "
                    + page.locator("main").innerText());
        }
    }

    private Locator control(String scale) {
        return page.locator("#scales [data-scale='" + scale + "']");
    }

    private Locator progress() {
        return page.locator("#progress");
    }
}

package vergence.panel.checks;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import java.awt.image.BufferedImage;
import java.util.Base64;
import java.util.List;
import java.util.function.Consumer;

/**
 * Takes the checks through the real controls, seeing only what the page shows. Call {@code passAll()} once "anaglyph"
 * is chosen, or after consent in a 2D study. On a busy machine, give the study {@code checks: {device: record}}.
 */
public final class CheckPages {
    /** What {@link #screen} says once the checks have ended, well or badly. */
    static final String OVER = "over";

    private static final String SETTLED_SCREEN = """
            () => {
              if (!["checks", "waiting"].includes(document.body.dataset.screen)) return "over";
              const { hidden, childElementCount, dataset } = document.querySelector("#checks");
              const busy = hidden || !childElementCount || ["waiting", "device", "playing"].includes(dataset.screen);
              return !busy && dataset.screen;
            }""";

    private static final String SHOWN_PICTURE = """
            (shown) => {
              const [width, height] = [shown.naturalWidth ?? shown.width, shown.naturalHeight ?? shown.height];
              const copy = Object.assign(document.createElement("canvas"), { width, height });
              copy.getContext("2d").drawImage(shown, 0, 0);
              return copy.toDataURL().split(",")[1];
            }""";

    /** Counts the different views that are drawn as each clip of the 2D-or-3D question begins. */
    private static final String WATCH_CLIPS = """
            () => {
              window.clipsSeen = [];
              const draw = CanvasRenderingContext2D.prototype.drawImage;
              const eyes = new Map();
              CanvasRenderingContext2D.prototype.drawImage = function (source, ...place) {
                const stage = document.querySelector("#checks[data-screen=playing] .picture");
                if (stage && source instanceof VideoFrame && source.timestamp === 0) {
                  if (!eyes.has(stage)) eyes.set(stage, new Set());
                  window.clipsSeen[eyes.size - 1] = eyes.get(stage).add(source).size;
                }
                return draw.call(this, source, ...place);
              };
            }""";

    private final Page page;
    private boolean reversed;
    private Consumer<String> onScreen = screen -> {};

    public CheckPages(Page page) {
        this.page = page;
    }

    /** Returns when the page has moved on to the instructions, or to turning them away. */
    public void passAll() {
        passUntil(OVER);
    }

    CheckPages wearGlassesReversed(boolean reversed) {
        this.reversed = reversed;
        return this;
    }

    CheckPages onScreen(Consumer<String> onScreen) {
        this.onScreen = onScreen;
        return this;
    }

    void passUntil(String wanted) {
        for (String screen = screen(); !screen.equals(wanted); screen = screen()) {
            if (List.of(OVER, "again", "reversed").contains(screen)) {
                throw new AssertionError("Expected '" + wanted + "' but the page says: "
                        + page.locator("main").innerText());
            }
            onScreen.accept(screen);
            press(choose(screen));
        }
    }

    String screen() {
        return (String) page.waitForFunction(SETTLED_SCREEN).jsonValue();
    }

    void press(String value) {
        page.locator("#checks button[value='" + value + "']").click();
    }

    private String choose(String screen) {
        return switch (screen.replaceAll("-(\\d+|left|right)$", "-")) {
            case "grey_levels-", "acuity-", "colour-" -> Eyes.gap(shown("img"));
            case "stereo-" -> Eyes.nearestSquare(shown("canvas"), reversed);
            case "ghosting-" -> "2";
            case "depth_question" -> {
                page.evaluate(WATCH_CLIPS);
                yield "next";
            }
            case "depth_question-" ->
                page.evaluate("clipsSeen.at(-1) === 2 ? '3d' : '2d'").toString();
            case "blind-spot-" -> {
                // Three picture heights away, where the clips fill the window's height; 0.24 is tan 13.5 degrees.
                Locator slider = page.locator("#checks input");
                slider.fill(page.evaluate("String(4 * Math.round(0.24 * 3 * innerHeight / 4))")
                        .toString());
                yield "next";
            }
            default -> "next";
        };
    }

    private BufferedImage shown(String tag) {
        return Eyes.read(Base64.getDecoder()
                .decode((String) page.locator("#checks " + tag).evaluate(SHOWN_PICTURE)));
    }
}

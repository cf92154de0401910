package vergence.panel;

import static org.assertj.core.api.Assertions.assertThat;

import com.deque.html.axecore.playwright.AxeBuilder;
import com.deque.html.axecore.results.AxeResults;
import com.microsoft.playwright.Page;
import vergence.testing.Browsers;

/** Runs axe on a page as it stands, and saves a picture of it. */
public final class Accessibility {
    private Accessibility() {}

    public static void check(Page page, String name) {
        Browsers.screenshot(page, name);
        // The legacy mode opens no second tab, which would take the focus and end full screen.
        AxeResults results = new AxeBuilder(page).setLegacyMode(true).analyze();
        assertThat(results.getPasses()).as("the rules that axe ran on " + name).isNotEmpty();
        assertThat(results.getViolations())
                .extracting(
                        rule -> rule.getId() + " in " + rule.getNodes().get(0).getHtml())
                .as(name)
                .isEmpty();
    }
}

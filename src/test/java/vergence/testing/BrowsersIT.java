package vergence.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.Route;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class BrowsersIT {
    /** Many admin pages reload after a change, and a test may end at that moment. */
    @Test
    @Timeout(120)
    void aPageClosesWhileItReloads() {
        int contextsBefore = Browsers.chromium().contexts().size();
        for (int attempt = 0; attempt < 8; attempt++) {
            try (Page page = Browsers.newPage()) {
                page.route(
                        "**",
                        route -> route.fulfill(new Route.FulfillOptions()
                                .setContentType("text/html")
                                .setBody("<p>Text</p>")));
                page.navigate("http://127.0.0.1/");
                page.waitForResponse("**", () -> page.evaluate("setTimeout(() => location.reload())"));
            }
        }
        assertThat(Browsers.chromium().contexts()).hasSize(contextsBefore);
    }
}

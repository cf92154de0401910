package vergence.testing;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Dialog;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** One headless Chromium for all tests: the one in VERGENCE_CHROMIUM, or else on the PATH. */
public final class Browsers {
    private static final double TIMEOUT_MS = 60_000;

    private static Playwright playwright;
    private static Browser chromium;

    private Browsers() {}

    public static synchronized Browser chromium() {
        if (chromium == null) {
            chromium = launch();
        }
        return chromium;
    }

    /** A Chromium of the caller's own, who closes it. */
    public static synchronized Browser launch(String... extraFlags) {
        if (playwright == null) {
            playwright = Playwright.create(
                    new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
            PlaywrightAssertions.setDefaultAssertionTimeout(TIMEOUT_MS);
        }
        List<String> flags = Stream.concat(
                        Stream.of("--enable-unsafe-swiftshader", "--disable-quic"), Stream.of(extraFlags))
                .toList();
        return playwright
                .chromium()
                .launch(new BrowserType.LaunchOptions()
                        .setExecutablePath(executable())
                        .setArgs(flags));
    }

    /**
     * A page with cookies and storage of its own, like another person's. Closing it discards them, and its other tabs.
     *
     * <p>The page owns its context, so that closing it closes the context. Chromium can drop the request to close a
     * single tab that is navigating (crbug.com/536385539), and Playwright then waits without a limit.
     */
    public static Page newPage() {
        Page page = chromium().newPage(new Browser.NewPageOptions().setViewportSize(1280, 800));
        page.setDefaultTimeout(TIMEOUT_MS);
        return page;
    }

    /** An empty tab with the page's cookies and local storage. Leave it open: it closes with the page. */
    public static Page newTab(Page page) {
        Page tab = page.context().waitForPage(() -> page.evaluate("window.open('about:blank', '_blank', 'noopener')"));
        tab.setDefaultTimeout(TIMEOUT_MS);
        return tab;
    }

    /** A page signed in to the admin pages, which says yes to every confirmation. */
    public static Page signedIn(Server server) {
        return signedIn(server, Dialog::accept);
    }

    public static Page signedIn(Server server, Consumer<Dialog> onDialog) {
        Page page = newPage();
        page.onDialog(onDialog);
        page.navigate(server.url("/admin"));
        page.getByLabel("User name").fill("admin");
        page.getByLabel("Password").fill(Server.PASSWORD);
        page.getByRole(AriaRole.BUTTON, new Page.GetByRoleOptions().setName("Sign in"))
                .click();
        page.waitForURL(server.url("/admin"));
        return page;
    }

    /** Saves the page in target/screenshots, for a person to look at. */
    public static void screenshot(Page page, String name) {
        page.screenshot(
                new Page.ScreenshotOptions().setFullPage(true).setPath(Path.of("target/screenshots", name + ".png")));
    }

    private static Path executable() {
        String chosen = System.getenv("VERGENCE_CHROMIUM");
        if (chosen != null && !chosen.isBlank()) {
            return Path.of(chosen);
        }
        return Stream.of("chromium", "chromium-browser", "google-chrome")
                .flatMap(name -> Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                        .map(folder -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst()
                .orElseThrow(
                        () -> new IllegalStateException("Install Chromium, or set VERGENCE_CHROMIUM to its program."));
    }
}

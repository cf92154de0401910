package vergence.admin;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.LocatorAssertions;
import com.microsoft.playwright.options.AriaRole;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import vergence.testing.Browsers;
import vergence.testing.Server;

/** The admin pages, driven through their real controls. */
public final class ResearcherPages implements AutoCloseable {
    private static final double ENCODING_TIMEOUT_MS = 300_000;

    public final Page page;

    public ResearcherPages(Server server) {
        page = Browsers.signedIn(server);
    }

    /** Returns its slug. */
    public String createStudy(String title, String template) {
        page.getByLabel("Title").fill(title);
        page.getByLabel("Template").selectOption(template);
        press("Create study");
        assertThat(page.locator("h1")).hasText(title);
        page.waitForLoadState();
        return page.url().replaceFirst(".*/", "");
    }

    public void addPair(String name, Path left, Path right) {
        Locator form = sourceForm(name, "");
        form.getByLabel("Left file").setInputFiles(left);
        form.getByLabel("Right file").setInputFiles(right);
        send(form);
    }

    public void addPacked(String name, Path file, String layout, Double seconds) {
        Locator form = sourceForm(name, layout);
        form.getByLabel("Video file").setInputFiles(file);
        form.getByLabel("Duration").fill(seconds == null ? "" : seconds.toString());
        send(form);
    }

    public Locator source(String name) {
        return page.locator("#sources tr[data-source='" + name + "']");
    }

    public void awaitSource(String name, String state) {
        assertThat(source(name))
                .containsText(state, new LocatorAssertions.ContainsTextOptions().setTimeout(ENCODING_TIMEOUT_MS));
    }

    /** Returns the participants' link. */
    public String openStudy() {
        page.getByRole(AriaRole.BUTTON, new Page.GetByRoleOptions().setName("Open study"))
                .click(new Locator.ClickOptions().setTimeout(ENCODING_TIMEOUT_MS));
        return page.locator("#participant-link").innerText();
    }

    public void tab(String name) {
        page.getByLabel("Study", new Page.GetByLabelOptions().setExact(true))
                .getByText(name)
                .click();
        assertThat(page.locator(".tabs [aria-current]")).hasText(name);
        page.waitForLoadState();
    }

    public void press(String button) {
        page.getByRole(
                        AriaRole.BUTTON,
                        new Page.GetByRoleOptions().setName(button).setExact(true))
                .click();
    }

    /** Follows the first link whose address holds the file name. */
    public String download(String fileName) throws IOException {
        return Files.readString(page.waitForDownload(() ->
                        page.locator("a[href*='" + fileName + "']").first().click())
                .path());
    }

    private Locator sourceForm(String name, String layout) {
        Locator form = page.locator("#add-source");
        form.getByLabel("Name").fill(name);
        form.getByLabel("The clip comes as").selectOption(layout);
        return form;
    }

    private void send(Locator form) {
        press("Upload and encode");
        assertThat(form.getByLabel("Name")).isEmpty();
    }

    @Override
    public void close() {
        page.close();
    }
}

package vergence.admin;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import vergence.panel.ParticipantPages;
import vergence.testing.Browsers;
import vergence.testing.Researcher;
import vergence.testing.Server;

/** What people see when a researcher signs out, or takes a study away. */
class LeavingIT {
    private final Server server = Server.shared();
    private final Researcher researcher = server.researcher();

    @Test
    void backAfterSigningOutLeadsToTheSignInPage() {
        String slug = researcher.create("{title: Private, training: []}");
        try (ResearcherPages pages = new ResearcherPages(server)) {
            pages.page.navigate(server.url("/admin/studies/" + slug + "/participants"));
            pages.press("Sign out");
            assertThat(pages.page.getByLabel("Password")).isVisible();
            pages.page.goBack();
            assertThat(pages.page.getByLabel("Password")).isVisible();
            assertThat(pages.page.locator("#review")).hasCount(0);
        }
    }

    @Test
    void deletingNamesAllThatGoesAndGivesSomeoneAtWorkAnEnding() {
        String slug = researcher.openStudy(Researcher.SMALL_STUDY + "training: []");
        researcher.close(slug);
        String pilot = researcher.copy(slug, "pilots");
        List<String> asked = new CopyOnWriteArrayList<>();
        try (Page browser = Browsers.newPage();
                Page admin = Browsers.signedIn(server, dialog -> {
                    asked.add(dialog.message());
                    dialog.accept("purge");
                })) {
            ParticipantPages participant = new ParticipantPages(browser)
                    .open(server.url("/s/" + pilot))
                    .consent()
                    .chooseDisplay("anaglyph");
            participant.rateAll(50);
            participant.watch();

            admin.navigate(server.url("/admin/studies/" + slug));
            admin.locator("[data-action=delete]").click();
            admin.waitForURL(server.url("/admin"));
            assertThat(asked.get(0))
                    .contains(
                            "Small study",
                            "an open pilot with 1 participant and",
                            "1 participant now at work",
                            "30 days");
            participant.rateAll(50);
            assertThat(browser.locator("#gone")).isVisible();
            Browsers.screenshot(browser, "study-gone");

            Browsers.screenshot(admin, "deleted-studies");
            String row = "#deleted tr[data-slug='" + slug + "'] ";
            admin.locator(row + "[name=restore]").click();
            admin.waitForURL(server.url("/admin/studies/" + slug));
            Browsers.screenshot(admin, "restored-study");
            admin.locator("[data-action=delete]").click();
            admin.locator(row + "[name=purge]").click();
            assertThat(admin.locator(row)).hasCount(0);
            assertThat(asked.get(2)).contains("a closed pilot with 1 participant", "cannot be undone");
            assertThat(researcher.request().get("/api/deleted-studies").asString())
                    .doesNotContain(slug);
        }
    }

    @Test
    void noPageIsWiderThanAPhone() {
        String slug = researcher.openStudy(Researcher.SMALL_STUDY);
        try (Page page = Browsers.signedIn(server)) {
            page.setViewportSize(360, 740);
            for (String path : List.of(
                    "", "/account", "/analyze", "/models", "/studies/" + slug, "/studies/" + slug + "/access")) {
                page.navigate(server.url("/admin" + path));
                assertThat(page.locator("header a[href='/admin/account']")).isInViewport();
                assertThat((Integer) page.evaluate("document.documentElement.scrollWidth"))
                        .as(path)
                        .isLessThanOrEqualTo(360);
            }
            Browsers.screenshot(page, "phone");
        }
    }
}

package vergence.panel;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import io.restassured.path.json.JsonPath;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import vergence.testing.Browsers;
import vergence.testing.Researcher;
import vergence.testing.Server;

/** A researcher's rulings on data and pay: each stands alone, and the page shows only what was saved. */
class RulingsIT {
    private final Server server = Server.shared();
    private final Researcher researcher = server.researcher();
    private ReviewedStudy review;
    private String address;

    @BeforeEach
    void finishTwo() {
        String slug =
                researcher.openStudy(StoredStudy.TINY + StoredStudy.TWO_CONDITIONS + "recruiting: {mode: external}");
        review = new ReviewedStudy(researcher, slug);
        address = server.url("/admin/studies/" + slug + "/participants");
        for (String id : new String[] {"=1+1", "plain"}) {
            ScriptedParticipant participant = new ScriptedParticipant(server, slug);
            participant.join(Map.of("id", id)).then().statusCode(200);
            participant.begin().rateUntil(2);
        }
    }

    private static Locator row(Page page, int index) {
        return page.locator("#participants tbody tr").nth(index);
    }

    private static void rule(Locator row, String decision, boolean value) {
        row.locator("select[name=" + decision + "]").selectOption(String.valueOf(value));
    }

    private static Locator badge(Locator row, String decision) {
        return row.locator("[data-decision=" + decision + "]");
    }

    @Test
    void twoTabsKeepEachOthersRulingsAndAStaleOneIsRefused() {
        try (Page first = Browsers.signedIn(server)) {
            Page second = Browsers.newTab(first);
            first.navigate(address);
            second.navigate(address);
            rule(row(first, 0), "paid", false);
            assertThat(badge(row(first, 0), "paid")).hasText("no");
            rule(row(second, 0), "usable", false);
            assertThat(badge(row(second, 0), "usable")).hasText("no");
            assertThat(row(second, 0).locator("select[name=paid]")).hasValue("false");
            assertThat(review.approved()).containsExactly("plain");

            rule(row(first, 0), "usable", true);
            assertThat(row(first, 0)).containsText("changed elsewhere");
            assertThat(row(first, 0).locator("select[name=usable]")).hasValue("false");
            assertThat(review.roster().getMap("[0].ruling")).isEqualTo(Map.of("usable", false, "paid", false));

            for (int visit = 0; visit < 2; visit++) {
                first.getByLabel("Only those with a reason").check();
                assertThat(row(first, 0)).isVisible();
                assertThat(row(first, 1)).isHidden();
                first.reload();
            }
        }
    }

    @Test
    void aRulingThatWasNotSavedIsTakenBackAndItsErrorStays() {
        try (Page page = Browsers.signedIn(server)) {
            page.navigate(address);
            assertThat(page.locator("#link")).not().isEmpty();
            page.context().setOffline(true);
            rule(row(page, 0), "paid", false);
            assertThat(row(page, 0).getByText("did not answer")).isVisible();
            assertThat(row(page, 0).locator("select[name=paid]")).hasValue("null");

            page.context().setOffline(false);
            rule(row(page, 1), "paid", false);
            assertThat(badge(row(page, 1), "paid")).hasText("no");
            assertThat(row(page, 0).getByText("did not answer")).isVisible();
            Browsers.screenshot(page, "ruling-not-saved");
        }
    }

    @Test
    void aRulingOnPayIsNoReasonToExcludeData() {
        JsonPath roster = review.roster();
        StoredStudy study = new StoredStudy(server, review.slug());
        study.run("update participant set judged_usable = false, reasons = 'Rushed.'"
                + " where study_id = (select id from study where slug = ?) returning id");
        researcher
                .request()
                .contentType("application/json")
                .body("{\"from\": null, \"to\": true}")
                .put(
                        "/api/studies/{slug}/participants/{rater}/ruling/paid",
                        review.slug(),
                        roster.getString("[0].rater"))
                .then()
                .statusCode(200);
        assertThat(review.download("report.html")).contains("Rushed.").doesNotContain("researcher ruled");
    }

    @Test
    void anIdThatReadsAsAFormulaStaysTextInTheApprovalList() {
        assertThat(review.approved()).containsExactly("'=1+1", "plain");
        assertThat(review.roster().getString("[0].platform.id")).isEqualTo("=1+1");
    }
}

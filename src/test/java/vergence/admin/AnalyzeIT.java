package vergence.admin;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;

import com.microsoft.playwright.Download;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.FilePayload;
import io.restassured.response.Response;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.PreparedStatement;
import org.junit.jupiter.api.Test;
import vergence.testing.Browsers;
import vergence.testing.Researcher;
import vergence.testing.Server;

/** Ratings from elsewhere, uploaded and analysed. */
class AnalyzeIT {
    private static final Server server = Server.shared();
    private static final Researcher researcher = server.researcher();

    @Test
    void aResearcherCorrectsHowAFileIsReadAndDownloadsItsScores() throws Exception {
        String csv = """
                Wer;Was;Urteil <b>;Alter
                ann;Straße;4,5;31
                ben;Straße;3,5;40
                cem;Straße;-1;25
                ann;Wald;2;31
                ben;Wald;1;40
                cem;Wald;3;25
                """;
        try (Page page = Browsers.signedIn(server)) {
            page.getByText("Analyse a file").click();
            page.getByLabel("Rating file")
                    .setInputFiles(new FilePayload("Urteile <i>.csv", "text/csv", csv.getBytes("windows-1252")));
            page.getByText("Upload and analyse").click();
            page.waitForURL("**/admin/analyze/*");
            assertThat(page.locator("#preview").innerText()).contains("Urteil <b>", "Straße");
            Browsers.screenshot(page, "analyze-unread");

            page.getByLabel("Rater column").selectOption("Wer");
            page.getByLabel("Stimulus column").selectOption("Was");
            page.getByLabel("Score columns").selectOption("Urteil <b>");
            page.getByText("Read again").click();
            page.waitForURL("**rater=Wer**");
            assertThat(page.locator("#preview .warning").allInnerTexts()).anyMatch(note -> note.contains("-1"));

            page.getByLabel("A value that means not rated").fill("-1");
            page.locator("select[name=screen]").selectOption("bt500");
            page.getByText("Read again").click();
            page.waitForURL("**missing=-1**");
            assertThat(page.locator("#preview").innerText()).contains("Ratings: 5. Raters: 3. Stimuli: 2.");
            assertThat(page.locator("main b, main i").count()).isZero();
            Browsers.screenshot(page, "analyze");

            Download scores =
                    page.waitForDownload(() -> page.getByText("scores.csv").click());
            assertThat(scores.suggestedFilename()).isEqualTo("Urteile_i_-scores-bt500.csv");
            assertThat(Files.readString(scores.path()))
                    .contains("Straße,,,false,2,4,", "Wald,,,false,3,2,1,", ",mos,bt500,");
            Download chart = page.waitForDownload(
                    () -> page.locator("#scale-1 .chart a").first().click());
            assertThat(Files.readString(chart.path())).contains("Straße: 4.00 ± 6.35");

            page.getByText("Analyse a file").click();
            Browsers.screenshot(page, "analyze-start");
            page.waitForResponse(
                    server.url("/admin/analyze"),
                    () -> page.getByLabel("Remove Urteile").click());
            assertThat(page.locator("main")).not().containsText("Urteile");
            assertThat(researcher.request().get("/api/analyze").asString()).doesNotContain("Urteile");
        }
    }

    @Test
    void anUploadsDatasetReadsBackAndOnlyItsOwnerSeesItForADay() throws Exception {
        String id = upload("wide.csv", "clip,a,b,c\nx,1,2,2\ny,4,,5\nz,3,3,4\n".getBytes(UTF_8))
                .path("id");
        get(id + "/preview").then().body("ratings", equalTo(8));
        get(id + "/results?rater=nobody").then().statusCode(400).body("error", containsString("nobody"));
        String again = upload("wide.zip", get(id + "/dataset.zip?method=p913").asByteArray())
                .path("id");
        assertThat(get(again + "/scores.csv").asString())
                .contains(",p913,")
                .isEqualTo(get(id + "/scores.csv?method=p913").asString());
        assertThat(server.stranger().get("/api/analyze/" + id + "/results").statusCode())
                .isEqualTo(401);

        change(again, "owner = 'someone else'");
        get(again + "/results").then().statusCode(404);
        assertThat(researcher.request().get("/api/analyze").jsonPath().getList("id"))
                .contains(id)
                .doesNotContain(again);

        change(id, "expires_at = expires_at - interval '23 hours'");
        get(id + "/results").then().statusCode(200);
        change(id, "expires_at = expires_at - interval '1 hour'");
        get(id + "/results").then().statusCode(404).body("error", containsString("after a day"));
        upload("empty.csv", new byte[0]).then().statusCode(400).body("error", containsString("empty.csv is empty"));
    }

    private static void change(String id, String assignment) throws Exception {
        try (Connection database = server.database();
                PreparedStatement update =
                        database.prepareStatement("update rating_upload set " + assignment + " where id = ?")) {
            update.setString(1, id);
            update.executeUpdate();
        }
    }

    private static Response upload(String name, byte[] content) {
        return researcher
                .request()
                .contentType("application/octet-stream")
                .queryParam("name", name)
                .body(content)
                .post("/api/analyze/files");
    }

    private static Response get(String route) {
        return researcher.request().get("/api/analyze/" + route);
    }
}

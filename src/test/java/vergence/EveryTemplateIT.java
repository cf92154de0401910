package vergence;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import io.restassured.path.json.JsonPath;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import vergence.admin.ResearcherPages;
import vergence.panel.ParticipantPages;
import vergence.testing.Browsers;
import vergence.testing.Server;
import vergence.testing.TestData;

/** A study from each template but the matched pair, built in the pages on real clips and taken to its end. */
class EveryTemplateIT {
    private final Server server = Server.shared();
    private final ResearcherPages researcher = new ResearcherPages(server);
    private final Page page = researcher.page;

    @AfterEach
    void closePages() {
        researcher.close();
    }

    @Test
    void bitrateLadder() throws IOException {
        Path clip = TestData.file("stereo/street_vr180_sbs.mp4");
        begin("bitrate-ladder");
        researcher.addPacked("street", clip, "side-by-side", 0.2);
        researcher.awaitSource("street", "ready");
        assertThat(page.locator("#summary tbody tr")).containsText(new String[] {"2D10", "3D25"});

        researcher.tab("Design");
        assertThat(page.locator("table.grid input:checked")).hasCount(35);
        page.locator("table.grid input:is([aria-label*='200k'], [aria-label*='350k'])")
                .all()
                .forEach(box -> box.dispatchEvent("click"));
        save();
        List<CSVRecord> ratings = runAndDownload(true);

        List<String> conditions =
                ratings.stream().map(row -> row.get("condition")).toList();
        assertThat(conditions.subList(0, 4))
                .containsExactlyInAnyOrder("left_pristine", "left_100k", "right_pristine", "right_100k");
        assertThat(conditions.subList(4, 8))
                .containsExactlyInAnyOrder("reference", "pristine_100k", "100k_pristine", "100k_100k");
        assertThat(ratings)
                .filteredOn(row -> row.get("condition").equals("left_100k"))
                .extracting(row -> row.get("reference"))
                .containsExactly("street_left_pristine");
    }

    @Test
    void cameraDistance() throws IOException {
        Path congo = TestData.file("stereo/congo_360_tb.mp4");
        begin("camera-distance");
        assertThat(page.locator("output[data-words=centimetres]")).containsText("17 cm");
        page.getByLabel("Farthest").fill("10");
        assertThat(page.locator("output[data-words=centimetres]")).containsText("12 cm");
        page.getByLabel("This clip is").selectOption("10cm");
        researcher.addPacked("scene", congo, "top-bottom", 0.2);
        page.getByLabel("This clip is").selectOption("30cm");
        researcher.addPair(
                "scene", TestData.file("stereo/kitti_street_left.mkv"), TestData.file("stereo/kitti_street_right.mkv"));
        researcher.awaitSource("scene", "ready");
        assertThat(page.locator("#live")).containsText("scene has no clip for 20cm, 40cm, 50cm");
        assertThat(page.locator("#live")).containsText("differ in size or length");
        Browsers.screenshot(page, "camera-distance");

        assertThat(runAndDownload(true))
                .extracting(row -> row.get("stimulus"))
                .containsExactlyInAnyOrder("scene_10cm", "scene_30cm");
    }

    @Test
    void plain2dWithAStimulusThatTheResearcherEncoded() throws IOException {
        Path own = TestData.file("awkward/sample_with_color_info.mp4");
        begin("plain-2d");
        researcher.tab("Design");
        List.of("qp28", "qp34")
                .forEach(level ->
                        page.getByLabel("Left " + level + ", right none").uncheck());
        researcher.press("Add supplied condition");
        assertThat(section("Conditions")).containsText("3 conditions");
        save();
        researcher.tab("Overview");
        breakTheNextUpload();
        researcher.addPacked("bear", TestData.file("awkward/bear-vp9-odd-dimensions.webm"), "mono", 0.2);
        page.getByLabel("This clip is").selectOption("supplied");
        researcher.addPacked("bear", own, "mono", null);
        researcher.awaitSource("bear", "ready");
        researcher.tab("Stimuli");
        assertThat(page.locator("#stimuli tr:has-text('supplied') .badge"))
                .hasText(Pattern.compile("untouched|converted"));

        assertThat(runAndDownload(false))
                .extracting(row -> row.get("condition"))
                .containsExactlyInAnyOrder("reference", "qp40", "supplied");
    }

    @Test
    void customDesignMadeInTheEditor() throws IOException {
        Path left = TestData.file("stereo/kitti_street_left.mkv");
        String slug = begin("custom");
        researcher.addPair("street", left, TestData.file("stereo/kitti_street_right.mkv"));
        researcher.tab("Design");
        List.of("qp28", "qp34", "qp40")
                .forEach(level ->
                        page.getByLabel("Left " + level + ", right " + level).uncheck());
        page.getByLabel("Compression").selectOption("crf");
        section("Conditions").getByLabel("Value").fill("38");
        page.getByLabel("Blur sigma").fill("1.5");
        researcher.press("Add to the grid");
        page.getByLabel("Left crf38-blur1.5, right pristine").check();
        assertThat(section("Conditions").getByLabel("Name").last()).hasValue("crf38-blur1.5_pristine");
        section("Conditions").getByLabel("Tags").last().fill("eye=left; Kind = blur");
        section("Sources").getByLabel("Duration").fill("0.3");
        section("Scales").getByLabel("Five labels").fill("Mush\nSoft\nFair");
        section("Scales").getByLabel("Name").fill("sharpness");
        researcher.press("Save design");
        assertThat(section("Scales").locator(".field-error")).containsText("give five labels");
        section("Scales").getByLabel("Five labels").fill("Mush\nSoft\nFair\nClear\nCrisp");
        save();
        Browsers.screenshot(page, "design");

        JsonPath design = server.researcher().study(slug).setRootPath("design");
        assertThat(design.getMap("conditions[1].left")).containsOnlyKeys("crf", "blur");
        assertThat(design.getMap("conditions[1].tags"))
                .containsEntry("eye", "left")
                .containsEntry("Kind", "blur");
        assertThat(design.getList("groups[0].scales")).containsExactly("sharpness");
        assertThat(runAndDownload(true))
                .extracting(row -> row.get("condition") + " " + row.get("scale"))
                .containsExactlyInAnyOrder("reference sharpness", "crf38-blur1.5_pristine sharpness");
    }

    /** Checks, training and waits have tests of their own, and would take most of the time here. */
    private String begin(String template) {
        String slug = researcher.createStudy("From " + template, template);
        server.researcher()
                .override(
                        slug,
                        "{checks: 'off', attention: 'off', training: [], sources: [], grey_seconds: 0, size: {width: 320, height: 240}}");
        page.reload();
        return slug;
    }

    private void breakTheNextUpload() {
        AtomicBoolean broken = new AtomicBoolean();
        page.route("**/files?*", route -> {
            if (route.request().method().equals("PUT") && !broken.getAndSet(true)) {
                route.abort();
            } else {
                route.resume();
            }
        });
    }

    private Locator section(String title) {
        return page.locator("section[aria-label='" + title + "']");
    }

    private void save() {
        researcher.press("Save design");
        assertThat(page.locator(".save-bar [role=status]")).hasText("Saved.");
    }

    private List<CSVRecord> runAndDownload(boolean stereo) throws IOException {
        researcher.tab("Overview");
        String link = researcher.openStudy();
        try (Page own = Browsers.newPage()) {
            ParticipantPages participant = new ParticipantPages(own).open(link).consent();
            if (stereo) {
                participant.chooseDisplay("anaglyph");
            }
            for (int trial = 0; participant.hasTrial(); trial++) {
                participant.rateAll(1 + trial % 5);
            }
            assertThat(participant.completionCode()).isNotBlank();
        }
        researcher.tab("Results");
        return CSVParser.parse(
                        researcher.download("ratings.csv"),
                        CSVFormat.DEFAULT.builder().setHeader().get())
                .getRecords();
    }
}

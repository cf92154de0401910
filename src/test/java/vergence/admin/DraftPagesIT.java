package vergence.admin;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import io.restassured.path.json.JsonPath;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import vergence.admin.DraftUnderTest.Holdings;
import vergence.testing.Browsers;
import vergence.testing.Server;
import vergence.video.Clips;
import vergence.video.Footage;

/** Editing a draft in the pages loses nothing unasked, and shows nothing that was not saved. */
class DraftPagesIT {
    private final List<String> asked = new CopyOnWriteArrayList<>();
    private volatile boolean agreeing = true;
    private final Page page = Browsers.signedIn(Server.shared(), dialog -> {
        asked.add(dialog.message());
        if (agreeing) {
            dialog.accept();
        } else {
            dialog.dismiss();
        }
    });

    @TempDir
    Path folder;

    @AfterEach
    void closePage() {
        page.close();
    }

    @Test
    void theDesignTabSavesWhatWasChangedAndMarksWhatItCannotSave() {
        try (var draft = new DraftUnderTest("{title: Ladder, template: bitrate-ladder, training: []}")) {
            draft.researcher.override(
                    draft.slug,
                    "training: [{condition: reference}, {condition: 350k_350k}, {condition: 100k_100k, caption: Bad}]");
            Map<String, Object> design = draft.holdings().design();
            page.navigate(draft.page("/design"));

            List<String> cells = List.of("pristine, right pristine", "350k, right 350k", "pristine, right 1200k");
            for (String count : List.of("34", "33", "32", "33", "34", "35")) {
                page.getByLabel("Left " + cells.get(0)).click();
                assertThat(section("Conditions").locator("h3")).hasText(count + " conditions");
                cells = List.of(cells.get(1), cells.get(2), cells.get(0));
            }
            page.getByLabel("Title").first().fill("Rungs");
            Assertions.assertThat(page.waitForRequest("**/design?*", this::save).postData())
                    .isEqualTo("{\"title\":\"Rungs\"}");
            design.put("title", "Rungs");
            Assertions.assertThat(draft.holdings().design()).isEqualTo(design);

            page.navigate(draft.page("/stimuli"));
            page.goBack();
            assertThat(page.getByLabel("Title").first()).hasValue("Rungs");

            Locator wanted = page.getByLabel("Participants wanted");
            wanted.clear();
            press("Save design");
            assertThat(wanted).hasAttribute("aria-invalid", "true");
            wanted.fill("0");
            press("Save design");
            assertThat(section("Groups").locator(".field-error")).containsText("from 1 to");
            assertThat(wanted).hasValue("0");
            wanted.fill("20");
            save();

            section("Conditions").getByLabel("Value").fill("99");
            page.keyboard().press("Enter");
            page.getByLabel("Left qp99, right pristine").click();
            assertThat(section("Conditions").locator("h3")).hasText("36 conditions");
            press("Save design");
            assertThat(page.locator("[aria-invalid=true]")).hasText("qp99 / pristine");
            assertThat(page.locator(".field-error")).hasText("qp: expected a number from 1 to 51.");
            page.screenshot(new Page.ScreenshotOptions().setPath(Path.of("target/screenshots/design-fault.png")));

            page.getByLabel("Left qp99, right pristine").click();
            assertThat(section("Conditions").locator("h3")).hasText("35 conditions");
            draft.researcher.override(draft.slug, "title: From another tab");
            wanted.fill("30");
            press("Save design");
            assertThat(page.locator(".save-bar .error")).containsText("changed elsewhere");
            assertThat(wanted).hasValue("30");
            Assertions.assertThat(draft.researcher.study(draft.slug).getInt("design.groups[0].target"))
                    .isEqualTo(20);
        }
    }

    @Test
    void anAlignedSourceOutlastsRefusalsAndGoesOnlyWhenConfirmed() throws IOException {
        Footage.Pair pair = Clips.pair(folder, "aligned", 3);
        try (var draft = DraftUnderTest.withAlignedStreet(pair)) {
            Holdings before = draft.holdings();
            page.navigate(draft.page(""));
            Locator form = page.locator("#add-source");
            replace("street");
            form.getByLabel("Left file").setInputFiles(pair.left());
            form.getByLabel("Right file").setInputFiles(Files.createFile(folder.resolve("empty.mp4")));
            press("Upload and encode");
            assertThat(form.locator(".field-error")).hasText("empty.mp4 is empty.");
            form.getByLabel("Right file").setInputFiles(Files.writeString(folder.resolve("notes.mp4"), "Not video."));
            press("Upload and encode");
            assertThat(form.locator(".field-error")).containsText("The clip was not replaced.");
            assertThat(form.getByLabel("Right file")).hasAttribute("aria-invalid", "true");
            Browsers.screenshot(page, "source-refused");
            assertAsked("Replace street?", "l.y4m", "r.y4m", "the alignment of street");

            page.navigate(draft.page("/design"));
            Path noSources = Files.writeString(folder.resolve("bare.yaml"), DraftUnderTest.ONE_CONDITION);
            page.locator("#import-design input").setInputFiles(noSources);
            agreeing = false;
            press("Import");
            assertAsked("the source street", "l.y4m", "r.y4m", "the alignment of street");
            page.navigate(draft.page(""));
            press("Remove source");
            assertAsked("Remove street?", "l.y4m", "r.y4m", "the alignment of street");
            page.navigate(draft.page("/alignment"));
            press("Remove alignment");
            assertAsked("the alignment of street");
            agreeing = true;
            Assertions.assertThat(draft.holdings()).isEqualTo(before);

            page.navigate(draft.page("/design"));
            page.getByLabel("Swap eyes").check();
            save();
            assertAlignment(draft, true, -6, 2);

            page.navigate(draft.page("/alignment"));
            Locator vertical = page.getByLabel("Vertical");
            vertical.fill("9999");
            press("Apply");
            assertThat(vertical).hasAttribute("aria-invalid", "true");
            page.waitForResponse("**/alignment/clips", () -> {});
            Browsers.screenshot(page, "alignment-refused");
            assertThat(vertical).hasValue("9999");
            press("Swap eyes");
            assertThat(vertical).hasValue("6.0");
            assertAlignment(draft, false, 6, -2);

            page.navigate(draft.page("/design"));
            page.locator("#import-design input").setInputFiles(noSources);
            press("Import");
            assertThat(page.locator(".save-bar [role=status]")).hasText("Saved.");
            Assertions.assertThat(draft.holdings().uploads()).isEmpty();
        }
    }

    @Test
    void anotherNameMakesAFreshSourceWhoseStimuliAppearAndPlay() throws IOException {
        String name = "a+b; c%41#?";
        Footage.Pair pair = Clips.pair(folder, "fresh", 3);
        try (var draft = new DraftUnderTest(DraftUnderTest.ONE_CONDITION)) {
            page.navigate(draft.page(""));
            Locator form = page.locator("#add-source");
            replace("training");
            press("Cancel");
            assertThat(form.getByLabel("Name")).isEmpty();
            replace("training");
            assertThat(form.getByLabel("Duration")).hasValue("3");
            form.getByLabel("Name").fill(name);
            assertThat(form.locator("h2")).hasText("Add a source");
            form.getByLabel("Left file").setInputFiles(pair.left());
            form.getByLabel("Right file").setInputFiles(pair.right());
            press("Upload and encode");
            assertThat(form.getByLabel("Name")).isEmpty();
            JsonPath study = draft.researcher.study(draft.slug);
            Assertions.assertThat(study.getList("design.sources.training")).containsExactly(true, false);
            Assertions.assertThat(study.getMap("design.sources[1]")).doesNotContainKey("duration");

            // With a file missing, the source is certain not to be ready when the tab opens.
            draft.researcher.override(
                    draft.slug, "sources: [{name: '%s', left: fresh_left.y4m, right: late.y4m}]".formatted(name));
            page.navigate(draft.page("/stimuli"));
            assertThat(page.locator("#stimuli tbody")).containsText("waiting for files");
            draft.researcher.upload(
                    draft.slug, "late.y4m", Clips.pair(folder, "late", 3).right());
            Browsers.screenshot(page, "stimuli-unready");
            page.getByLabel("Preview " + name + "_reference").click();
            assertThat(page.locator("#preview [role=status]")).containsText("Played 3 frames");

            String export =
                    draft.researcher.request().get(draft.api + "/study.yaml").asString();
            page.navigate(Server.shared().url("/admin"));
            page.getByLabel("Study file").setInputFiles(Files.writeString(folder.resolve("export.yaml"), export));
            press("Import");
            page.waitForURL(Pattern.compile("/admin/studies/"));
            Assertions.assertThat(draft.researcher
                            .study(page.url().replaceFirst(".*/", ""))
                            .<String, Object>getMap("design"))
                    .isEqualTo(draft.holdings().design());
        }
    }

    private static void assertAlignment(DraftUnderTest draft, boolean swapped, double vertical, double horizontal) {
        JsonPath study = draft.researcher.study(draft.slug).setRootPath("design.sources[0]");
        Assertions.assertThat(study.getBoolean("swap_eyes")).isEqualTo(swapped);
        Assertions.assertThat(study.getDouble("alignment.vertical_px")).isEqualTo(vertical);
        Assertions.assertThat(study.getDouble("alignment.horizontal_px")).isEqualTo(horizontal);
        Assertions.assertThat(study.getBoolean("alignment.colour")).isTrue();
    }

    private void assertAsked(String... words) {
        page.waitForCondition(() -> !asked.isEmpty());
        Assertions.assertThat(asked).singleElement().asString().contains(words);
        asked.clear();
    }

    private void replace(String source) {
        page.locator("tr[data-source=" + source + "] [data-action=replace]").click();
        assertThat(page.locator("#add-source h2")).hasText("Replace " + source);
    }

    private void save() {
        press("Save design");
        assertThat(page.locator(".save-bar [role=status]")).hasText("Saved.");
    }

    private Locator section(String title) {
        return page.locator("section[aria-label='" + title + "']");
    }

    private void press(String button) {
        page.getByRole(
                        AriaRole.BUTTON,
                        new Page.GetByRoleOptions().setName(button).setExact(true))
                .click();
    }
}

package vergence.admin;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import io.restassured.path.json.JsonPath;
import java.nio.file.Path;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import vergence.testing.Browsers;
import vergence.testing.Researcher;
import vergence.testing.Server;
import vergence.video.Footage;
import vergence.video.PlantedPair;

class AlignmentPageIT {
    @Test
    void aResearcherSeesWhatIsWrongWithAClipAndMendsIt(@TempDir Path folder) {
        Researcher researcher = Server.shared().researcher();
        String slug = researcher.create("""
                title: Misaligned
                template: custom
                conditions: [{name: reference, left: pristine, right: pristine, reference: true}]
                training: []
                sources:
                  - {name: street, left: l.y4m, right: r.y4m}
                """);
        try (ResearcherPages pages = new ResearcherPages(Server.shared())) {
            Page page = pages.page;
            page.navigate(Server.shared().url("/admin/studies/" + slug + "/alignment"));
            Locator clip = page.locator("form[data-source=street]");
            assertThat(clip).containsText("waiting for files");

            Footage.Pair pair = PlantedPair.write(folder, 8, 2, 14);
            researcher.upload(slug, "l.y4m", pair.left());
            researcher.upload(slug, "r.y4m", pair.right());
            assertThat(clip).containsText("px lower than the left");
            assertThat(clip).containsText("% of the width");
            assertThat(clip.getByLabel("Frame offset")).hasValue("2");
            // A bare expression is evaluated anew at each poll, which the content security policy forbids.
            page.waitForFunction(
                    "() => [...document.querySelectorAll('figure img')].filter(i => i.naturalWidth).length == 2");
            Browsers.screenshot(page, "alignment");

            clip.getByLabel("Horizontal").fill("-10");
            pages.press("Apply");
            assertThat(clip).containsText("After, as applied");
            assertThat(clip).not().containsText("lower than the left");
            assertThat(clip).not().containsText("out of step");
            researcher.awaitEncoding(slug);
            pages.tab("Stimuli");
            assertThat(page.locator("#stimuli")).containsText("490×156");

            pages.tab("Alignment");
            pages.press("Swap eyes");
            assertThat(clip).containsText("Seems swapped");
            assertThat(clip.getByLabel("Frame offset")).hasValue("-2");
            pages.tab("Overview");
            assertThat(page.locator("#depth")).containsText("The eyes seem swapped");
            Browsers.screenshot(page, "alignment-overview");
        }
        JsonPath clips =
                researcher.request().get("/api/studies/{slug}/alignment", slug).jsonPath();
        Assertions.assertThat(clips.getInt("[0].proposal.frame_offset")).isEqualTo(-2);
        String underAnotherStudy =
                clips.getString("[0].before").replace(slug, researcher.create("title: Other\ntemplate: custom"));
        Assertions.assertThat(researcher.request().get(underAnotherStudy).statusCode())
                .isEqualTo(404);
    }
}

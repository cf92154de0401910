package vergence.admin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;

import io.restassured.response.Response;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import vergence.admin.DraftUnderTest.Holdings;
import vergence.platform.Hashes;
import vergence.testing.Researcher;
import vergence.video.Clips;
import vergence.video.Footage;

class DraftApiIT {
    private static final Map<String, String> NO_LOSS = Map.of("confirmed", "nothing");

    @TempDir
    Path folder;

    @Test
    void aClipStaysUntilAllOfItsReplacementHasArrivedAndDecodes() throws IOException {
        try (var draft = DraftUnderTest.withAlignedStreet(Clips.pair(folder, "old", 3))) {
            Holdings before = draft.holdings();
            Footage.Pair pair = Clips.pair(folder, "new", 3);
            String left = draft.stage(pair.left());
            String right = draft.stage(pair.right());

            Response asked = draft.putPair("street", left, right, NO_LOSS);
            asked.then()
                    .statusCode(409)
                    .body(
                            "losses",
                            contains("the uploaded file l.y4m", "the uploaded file r.y4m", "the alignment of street"));
            Map<String, String> agreed = Map.of("confirmed", asked.jsonPath().getString("confirmation"));

            draft.staging("empty")
                    .body(new byte[0])
                    .put(draft.api + "/staged/files")
                    .then()
                    .statusCode(400);
            for (String unfinished : List.of("empty", draft.stagePart())) {
                draft.putPair("street", left, unfinished, agreed)
                        .then()
                        .statusCode(409)
                        .body("field", equalTo("right"));
            }
            String notes = draft.stage(Files.writeString(folder.resolve("notes"), "These are notes, not video."));
            draft.putPair("street", left, notes, agreed).then().statusCode(400).body("field", equalTo("right"));
            draft.putPair(
                            "street",
                            left,
                            draft.stage(Clips.pair(folder, "short", 2).right()),
                            agreed)
                    .then()
                    .statusCode(400)
                    .body("error", containsString("differ in length"));
            assertThat(draft.holdings()).isEqualTo(before);

            draft.putPair("street", left, right, agreed).then().statusCode(200);
            assertThat(draft.researcher.request().get(draft.page("/stimuli")).asString())
                    .containsAnyOf("Encoding street", "Preview street_reference");
            Map<String, String> uploads = draft.holdings().uploads();
            assertThat(uploads).containsOnlyKeys("street-l.y4m", "street-r.y4m");
            assertThat(uploads.get("street-l.y4m")).endsWith(Hashes.of(pair.left()));
            assertThat(uploads.get("street-r.y4m")).endsWith(Hashes.of(pair.right()));
            assertThat(draft.researcher.awaitEncoding(draft.slug).getList("sources.state"))
                    .containsExactly("ready");
        }
    }

    @Test
    void aConfirmationDoesNotCoverAFileThatArrivedAfterIt() {
        try (var draft = new DraftUnderTest(DraftUnderTest.ALIGNED_STREET)) {
            Researcher researcher = draft.researcher;
            researcher.upload(
                    draft.slug, "l.y4m", Clips.pair(folder, "first", 2).left());
            String street = draft.api + "/sources/street?confirmed={confirmed}";
            String confirmation = researcher.request().delete(street, "nothing").path("confirmation");
            researcher.upload(
                    draft.slug, "l.y4m", Clips.pair(folder, "second", 3).left());

            researcher.request().delete(street, confirmation).then().statusCode(409);
            assertThat(draft.holdings().uploads()).containsOnlyKeys("l.y4m");
        }
    }

    @Test
    void renamingAConditionLosesNothingButDroppingItsClipDoes() {
        String keys = """
                conditions: [{name: %1$s, supplied: true}]
                sources: [{name: s, supplied: {%1$s: {left: l, right: r, alignment: {vertical_px: 1}}}}]
                """;
        try (var draft = new DraftUnderTest("title: Own\ntemplate: custom\n" + keys.formatted("mine"))) {
            String design = draft.api + "/design?confirmed=nothing";
            draft.researcher
                    .sending(keys.formatted("ours"))
                    .patch(design)
                    .then()
                    .statusCode(200);
            draft.researcher
                    .sending("sources: [{name: s}]")
                    .patch(design)
                    .then()
                    .statusCode(409)
                    .body("losses", contains("the alignment of s for ours"));
        }
    }
}

package vergence.admin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.not;

import io.restassured.path.json.JsonPath;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import vergence.testing.Researcher;
import vergence.testing.Server;
import vergence.video.Clips;
import vergence.video.Footage;
import vergence.video.Layout;

class StudyApiIT {
    private static final String ONE_PAIR = """
            title: One pair
            training: []
            sources: [{name: street, left: l.y4m, right: r.y4m}]
            """;

    private final Server server = Server.shared();
    private final Researcher researcher = server.researcher();

    @TempDir
    Path folder;

    @Test
    void uploadedClipsBecomeElevenStimuliOverEightViews() throws Exception {
        String slug = researcher.create(ONE_PAIR);
        Footage.Pair pair = Clips.pair(folder, "api", 5);
        researcher
                .upload(slug, "l.y4m", pair.left())
                .then()
                .body("sources[0].missing_files", equalTo(List.of("r.y4m")));
        researcher
                .request()
                .post("/api/studies/{slug}/open", slug)
                .then()
                .statusCode(409)
                .body("error", containsString("Upload r.y4m for street"));
        researcher.upload(slug, "r.y4m", pair.right());
        assertThat(researcher.awaitEncoding(slug).getList("obstacles")).isEmpty();

        JsonPath stimuli =
                researcher.request().get("/api/studies/{slug}/stimuli", slug).jsonPath();
        assertThat(stimuli.getList("stimulus")).hasSize(11);
        assertThat(Stream.concat(stimuli.getList("left.sha256").stream(), stimuli.getList("right.sha256").stream())
                        .distinct())
                .hasSize(8);
        byte[] view =
                researcher.request().get(stimuli.getString("[4].left.url")).asByteArray();
        assertThat(HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(view)))
                .isEqualTo(stimuli.getString("[4].left.sha256"));
    }

    @Test
    void aBadClipFailsAloneAndCanBeReplaced() throws IOException {
        String slug = researcher.create("""
                title: One bad
                size: {width: 192, height: 128}
                training: []
                sources:
                  - {name: bad, file: bad.mp4, layout: side-by-side}
                  - {name: harbour, scene: harbour, duration: 0.2}
                """);
        researcher.upload(slug, "bad.mp4", Files.writeString(folder.resolve("notes"), "These are notes, not video."));
        JsonPath study = researcher.awaitEncoding(slug);
        assertThat(study.getList("sources.state")).containsExactly("failed", "ready");
        assertThat(study.getString("sources[0].message")).contains("video").doesNotContain("Exception", "/");
        researcher
                .request()
                .post("/api/studies/{slug}/sources/bad/retry", slug)
                .then()
                .statusCode(200);
        assertThat(researcher.awaitEncoding(slug).getString("sources[0].state")).isEqualTo("failed");

        researcher.upload(
                slug,
                "bad.mp4",
                Clips.packed(folder, "good", Layout.SIDE_BY_SIDE, 5).file());

        assertThat(researcher.awaitEncoding(slug).getList("sources.state")).containsOnly("ready");
    }

    @Test
    void aReplacedSourceNeverKeepsOneOfItsOldFiles() {
        String slug = researcher.create(ONE_PAIR);
        researcher.upload(slug, "r.y4m", Clips.pair(folder, "old", 2).right());

        researcher
                .sending("{left: l.y4m, right: r.y4m}")
                .put("/api/studies/{slug}/sources/street", slug)
                .then()
                .body("sources[0].missing_files", equalTo(List.of("l.y4m", "r.y4m")));
        researcher
                .request()
                .delete("/api/studies/{slug}/sources/street", slug)
                .then()
                .body("sources", equalTo(List.of()));
    }

    @Test
    void openingFreezesTheDesign() {
        String slug = researcher.openStudy(Researcher.SMALL_STUDY);
        String before =
                researcher.request().get("/api/studies/{slug}/study.yaml", slug).asString();

        for (int round = 0; round < 2; round++) {
            researcher
                    .sending("title: Other")
                    .put("/api/studies/{slug}/design", slug)
                    .then()
                    .statusCode(409);
            researcher
                    .sending("scene: market")
                    .put("/api/studies/{slug}/sources/new", slug)
                    .then()
                    .statusCode(409);
            researcher
                    .request()
                    .delete("/api/studies/{slug}/sources/harbour", slug)
                    .then()
                    .statusCode(409);
            researcher
                    .request()
                    .post("/api/studies/{slug}/sources/harbour/retry", slug)
                    .then()
                    .statusCode(409);
            researcher
                    .sending("bytes")
                    .put("/api/studies/{slug}/files?path=x", slug)
                    .then()
                    .statusCode(409);
            researcher.close(slug);
        }

        assertThat(researcher
                        .request()
                        .get("/admin/studies/{slug}/study.yaml", slug)
                        .asString())
                .isEqualTo(before);
    }

    @Test
    void theDownloadedStudyFileMakesTheSameStudyWithoutEncodingAgain() {
        String slug = researcher.openStudy(Researcher.SMALL_STUDY);

        JsonPath copy = researcher
                .sending(researcher
                        .request()
                        .get("/api/studies/{slug}/study.yaml", slug)
                        .asString())
                .post("/api/studies")
                .jsonPath();

        assertThat(copy.getMap("design")).isEqualTo(researcher.study(slug).getMap("design"));
        assertThat(copy.getList("sources.state")).containsOnly("ready");
    }

    @Test
    void badRequestsAreExplained() {
        researcher
                .sending("title: a\nrepaly: true")
                .post("/api/studies")
                .then()
                .statusCode(400)
                .body("error", containsString("line 2, repaly: unknown key"));
        researcher
                .request()
                .get("/api/studies/nothing")
                .then()
                .statusCode(404)
                .body("error", containsString("no study"));
        String slug = researcher.create(ONE_PAIR);
        researcher
                .sending("x")
                .put("/api/studies/{slug}/files?path=other", slug)
                .then()
                .statusCode(400)
                .body("error", containsString("names the file 'other'"));
        researcher
                .sending("")
                .put("/api/studies/{slug}/files?path=l.y4m", slug)
                .then()
                .statusCode(400)
                .body("error", equalTo("l.y4m is empty."));
        researcher.request().post("/api/studies/{slug}/close", slug).then().statusCode(409);
    }

    @Test
    void aResearchersTextStaysTextInThePages() {
        String slug = researcher.create("""
                title: <script>alert(1)<script>
                size: {width: 192, height: 128}
                training: []
                sources: [{name: '"><img src=x>', scene: harbour, duration: 0.2}]
                """);
        researcher.awaitEncoding(slug);

        for (String page : List.of(
                "/admin",
                "/admin/studies/" + slug,
                "/admin/studies/" + slug + "/stimuli",
                "/admin/studies/" + slug + "/participants")) {
            researcher
                    .request()
                    .get(page)
                    .then()
                    .statusCode(200)
                    .body(
                            containsString("&lt;script&gt;alert"),
                            not(containsString("<script>alert")),
                            not(containsString("<img src=x")));
        }
    }
}

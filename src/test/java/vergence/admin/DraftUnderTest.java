package vergence.admin;

import io.restassured.response.Response;
import io.restassured.specification.RequestSpecification;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Map;
import java.util.TreeMap;
import vergence.platform.Secrets;
import vergence.testing.Researcher;
import vergence.testing.Server;
import vergence.video.Footage;

/** A small draft on the shared server, and what it really holds. */
final class DraftUnderTest implements AutoCloseable {
    /** @param uploads each path's row and content, so that a file which is stored again counts as another */
    record Holdings(Map<String, Object> design, Map<String, String> uploads) {}

    static final String ONE_CONDITION = """
            title: Draft
            template: custom
            size: {width: 96, height: 64}
            conditions: [{name: reference, left: pristine, right: pristine, reference: true}]
            """;

    static final String ALIGNED_STREET = ONE_CONDITION + """
            training: []
            sources:
              - {name: street, left: l.y4m, right: r.y4m, alignment: {vertical_px: 6, horizontal_px: -2, colour: true}}
            """;

    final Researcher researcher = Server.shared().researcher();
    final String slug;
    final String api;

    DraftUnderTest(String studyFile) {
        slug = researcher.create(studyFile);
        api = "/api/studies/" + slug;
    }

    static DraftUnderTest withAlignedStreet(Footage.Pair pair) {
        var draft = new DraftUnderTest(ALIGNED_STREET);
        draft.researcher.upload(draft.slug, "l.y4m", pair.left());
        draft.researcher.upload(draft.slug, "r.y4m", pair.right());
        return draft;
    }

    String page(String tab) {
        return Server.shared().url("/admin/studies/" + slug + tab);
    }

    String revision() {
        return researcher.study(slug).getString("revision");
    }

    /** Returns its tag. */
    String stage(Path file) {
        String tag = Secrets.token(8);
        staging(tag).body(file.toFile()).put(api + "/staged/files").then().statusCode(204);
        return tag;
    }

    /** Sends only the start of a file, as a cut connection does, and returns its tag. */
    String stagePart() {
        String tag = Secrets.token(8);
        staging(tag)
                .header("Content-Range", "bytes 0-9/5000")
                .body(new byte[10])
                .put(api + "/staged/files")
                .then()
                .statusCode(204);
        return tag;
    }

    RequestSpecification staging(String tag) {
        return researcher.request().contentType("application/octet-stream").queryParam("tag", tag);
    }

    Response putPair(String source, String leftTag, String rightTag, Map<String, String> safeguards) {
        return researcher
                .sending("{left: %s-l.y4m, right: %s-r.y4m}".formatted(source, source))
                .queryParams("source", source, "left", leftTag, "right", rightTag)
                .queryParams(safeguards)
                .put(api + "/clip");
    }

    Holdings holdings() {
        Map<String, String> uploads = new TreeMap<>();
        try (Connection database = Server.shared().database();
                PreparedStatement query = database.prepareStatement(
                        "select path, f.id || ' ' || media from study_file f join study s on s.id = study_id where slug = ?")) {
            query.setString(1, slug);
            try (ResultSet rows = query.executeQuery()) {
                while (rows.next()) {
                    uploads.put(rows.getString(1), rows.getString(2));
                }
            }
        } catch (IOException | SQLException e) {
            throw new IllegalStateException(e);
        }
        return new Holdings(researcher.study(slug).getMap("design"), uploads);
    }

    /** Drops its queued encodings, which would hold up other tests. */
    @Override
    public void close() {
        researcher.override(slug, "sources: []");
    }
}

package vergence.admin.studies;

import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestHeader;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import vergence.admin.SafeguardQuery;
import vergence.platform.ByteRange;
import vergence.study.NewClip;
import vergence.study.StagedClips;
import vergence.study.Uploads;

/** Adding or replacing a clip in one step. The source is not in the path, where a typed name of dots would vanish. */
@Path("/api/studies")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Sources")
class StagedClipApi {
    private final StagedClips clips;
    private final Overviews overviews;

    StagedClipApi(StagedClips clips, Overviews overviews) {
        this.clips = clips;
        this.overviews = overviews;
    }

    @PUT
    @Path("{slug}/staged/files")
    @Operation(summary = "Upload a file for a clip that is not yet in the study, whole or from a Content-Range")
    public void stage(
            String slug,
            @RestQuery @DefaultValue("") String tag,
            @RestHeader("Content-Range") @Nullable String range,
            @RestHeader("Content-Length") @Nullable Long length,
            InputStream content)
            throws IOException {
        clips.receive(slug, tag, ByteRange.fromHeaders(range, length), content);
    }

    @GET
    @Path("{slug}/staged/files")
    @Operation(summary = "How much of a staged file has arrived")
    public Uploads.Progress progress(String slug, @RestQuery @DefaultValue("") String tag, @RestQuery long size)
            throws IOException {
        return clips.progress(slug, tag, size);
    }

    @POST
    @Path("{slug}/clip/check")
    @Operation(summary = "Check a clip's keys before uploading its files")
    public void check(
            String slug,
            @RestQuery @DefaultValue("") String source,
            @RestQuery @Nullable String condition,
            @BeanParam SafeguardQuery terms,
            InputStream keys)
            throws IOException {
        clips.check(slug, new NewClip(source, condition, text(keys)), terms.safeguards());
    }

    @PUT
    @Path("{slug}/clip")
    @Operation(summary = "Add or replace a clip together with its staged files")
    public StudyJson put(
            String slug,
            @RestQuery @DefaultValue("") String source,
            @RestQuery @Nullable String condition,
            @BeanParam StagedTags tags,
            @BeanParam SafeguardQuery terms,
            InputStream keys)
            throws IOException {
        return overviews.json(clips.put(
                slug,
                new NewClip(source, condition, text(keys)),
                new StagedClips.Tags(tags.left(), tags.right(), tags.file()),
                terms.safeguards()));
    }

    public record StagedTags(
            @RestQuery @Nullable String left,
            @RestQuery @Nullable String right,
            @RestQuery @Nullable String file) {}

    private static String text(InputStream keys) throws IOException {
        return new String(keys.readAllBytes(), StandardCharsets.UTF_8);
    }
}

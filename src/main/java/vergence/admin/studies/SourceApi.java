package vergence.admin.studies;

import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.io.InputStream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestHeader;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import vergence.admin.SafeguardQuery;
import vergence.platform.ByteRange;
import vergence.study.Drafts;
import vergence.study.Uploads;

/** A draft's sources and their files. */
@Path("/api/studies")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Sources")
class SourceApi {
    private final Drafts drafts;
    private final Uploads uploads;
    private final Overviews overviews;

    SourceApi(Drafts drafts, Uploads uploads, Overviews overviews) {
        this.drafts = drafts;
        this.uploads = uploads;
        this.overviews = overviews;
    }

    @PUT
    @Path("{slug}/sources/{name}")
    @Operation(summary = "Add or replace a source's own clip, or the one that it supplies for a condition")
    public StudyJson putClip(
            String slug,
            String name,
            @RestQuery @Nullable String condition,
            @BeanParam SafeguardQuery terms,
            InputStream clip)
            throws IOException {
        return overviews.json(drafts.putClip(slug, name, condition, clip.readAllBytes(), terms.safeguards()));
    }

    @DELETE
    @Path("{slug}/sources/{name}")
    @Operation(summary = "Remove a source, or only the clip that it supplies for a condition")
    public StudyJson remove(
            String slug, String name, @RestQuery @Nullable String condition, @BeanParam SafeguardQuery terms) {
        return overviews.json(drafts.remove(slug, name, condition, terms.safeguards()));
    }

    @POST
    @Path("{slug}/sources/{name}/retry")
    @Operation(summary = "Encode a failed source again")
    public StudyJson retry(String slug, String name) {
        return overviews.json(drafts.retrySource(slug, name));
    }

    @PUT
    @Path("{slug}/files")
    @Operation(summary = "Upload a file that the design names, whole or from a Content-Range")
    public StudyJson upload(
            String slug,
            @RestQuery @DefaultValue("") String path,
            @RestQuery @DefaultValue("") String tag,
            @RestHeader("Content-Range") @Nullable String range,
            @RestHeader("Content-Length") @Nullable Long length,
            InputStream content)
            throws IOException {
        return overviews.json(
                uploads.receive(new Uploads.Target(slug, path, tag), ByteRange.fromHeaders(range, length), content));
    }

    @GET
    @Path("{slug}/files")
    @Operation(summary = "How many bytes of an unfinished upload have arrived")
    public Uploads.Progress progress(
            String slug,
            @RestQuery @DefaultValue("") String path,
            @RestQuery @DefaultValue("") String tag,
            @RestQuery long size)
            throws IOException {
        return uploads.progress(new Uploads.Target(slug, path, tag), size);
    }
}

package vergence.admin.studies;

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
import vergence.platform.ByteRange;
import vergence.study.MediaChecks;
import vergence.study.Resupplies;
import vergence.study.Studies;
import vergence.study.Uploads;

/** Finding and mending the damaged files of a study in any state. */
@Path("/api/studies")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Sources")
class DamageApi {
    private final Studies studies;
    private final MediaChecks checks;
    private final Resupplies resupplies;
    private final Overviews overviews;

    DamageApi(Studies studies, MediaChecks checks, Resupplies resupplies, Overviews overviews) {
        this.studies = studies;
        this.checks = checks;
        this.resupplies = resupplies;
        this.overviews = overviews;
    }

    @POST
    @Path("{slug}/verify")
    @Operation(summary = "Check a study's files against their checksums, and encode damaged views again")
    public StudyJson verify(String slug) {
        checks.verify(studies.get(slug));
        return overviews.json(studies.get(slug));
    }

    @PUT
    @Path("{slug}/damaged/files")
    @Operation(summary = "Upload a damaged file again, whole or from a Content-Range")
    public StudyJson resupply(
            String slug,
            @RestQuery @DefaultValue("") String path,
            @RestQuery @DefaultValue("") String tag,
            @RestHeader("Content-Range") @Nullable String range,
            @RestHeader("Content-Length") @Nullable Long length,
            InputStream content)
            throws IOException {
        resupplies.receive(new Uploads.Target(slug, path, tag), ByteRange.fromHeaders(range, length), content);
        return overviews.json(studies.get(slug));
    }

    @GET
    @Path("{slug}/damaged/files")
    @Operation(summary = "How many bytes of a damaged file's new upload have arrived")
    public Uploads.Progress resupplyProgress(
            String slug,
            @RestQuery @DefaultValue("") String path,
            @RestQuery @DefaultValue("") String tag,
            @RestQuery long size)
            throws IOException {
        return resupplies.progress(new Uploads.Target(slug, path, tag), size);
    }
}

package vergence.admin.ratingfiles;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.smallrye.common.annotation.Blocking;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.Cache;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import vergence.admin.SavedQuery;
import vergence.admin.downloads.Attachments;
import vergence.dataset.Preview;
import vergence.report.RatingUpload;
import vergence.report.RatingUploads;
import vergence.report.UploadReports;
import vergence.report.UploadRequest;

/** Analysis of uploaded rating files, for scripts. The flags of the analyze command are parameters here. */
@Path("/api/analyze")
@Tag(name = "Rating files")
@Blocking
@Cache(noStore = true)
class AnalyzeApi {
    record UploadJson(
            String id,
            String name,
            @JsonProperty("expires_at") Instant expiresAt) {
        static UploadJson of(RatingUpload upload) {
            return new UploadJson(upload.id, upload.name, upload.expiresAt);
        }
    }

    private final RatingUploads uploads;
    private final UploadReports reports;

    AnalyzeApi(RatingUploads uploads, UploadReports reports) {
        this.uploads = uploads;
        this.reports = reports;
    }

    @GET
    @Produces(MediaType.APPLICATION_JSON)
    @Operation(summary = "The uploads of the last day")
    public List<UploadJson> list() {
        return uploads.all().stream().map(UploadJson::of).toList();
    }

    @POST
    @Path("files")
    @ResponseStatus(201)
    @Produces(MediaType.APPLICATION_JSON)
    @Operation(summary = "Upload a rating file as the raw body")
    public UploadJson upload(@RestQuery @Nullable String name, InputStream content) throws IOException {
        return UploadJson.of(uploads.store(name, content));
    }

    @DELETE
    @Path("{id}")
    @Operation(summary = "Remove an upload")
    public void delete(String id) {
        uploads.delete(id);
    }

    @GET
    @Path("{id}/preview")
    @Produces(MediaType.APPLICATION_JSON)
    @Operation(summary = "How the file is read")
    public Preview preview(String id, UriInfo address) throws IOException {
        return reports.preview(uploads.get(id), request(address));
    }

    @GET
    @Path("{id}/results")
    @Produces(MediaType.APPLICATION_JSON)
    @Operation(summary = "Scores, raters and comparisons")
    public Response results(String id, UriInfo address) throws IOException {
        return Attachments.inline(reports.jsonFile(uploads.get(id), request(address)));
    }

    @GET
    @Path("{id}/analysis")
    @Produces(MediaType.APPLICATION_JSON)
    @Operation(summary = "The corrections and the analysis that an upload's page shows")
    public SavedQuery analysis(String id) {
        return SavedQuery.of(uploads.get(id).saved().query());
    }

    @PUT
    @Path("{id}/analysis")
    @Produces(MediaType.APPLICATION_JSON)
    @Operation(summary = "Save an upload's corrections and analysis")
    public SavedQuery choose(String id, @Nullable SavedQuery body) throws IOException {
        UploadRequest request = reports.keepingLayout(uploads.get(id), UploadRequest.parse(SavedQuery.wantedIn(body)));
        uploads.save(id, request, SavedQuery.seenIn(body));
        return SavedQuery.of(request.query());
    }

    @GET
    @Path("{id}/{file:.+}")
    @Operation(summary = "Any download that a study has, by the same path")
    public Response download(String id, String file, UriInfo address) throws IOException {
        return Attachments.of(reports.download(uploads.get(id), file, request(address)));
    }

    static UploadRequest request(UriInfo address) {
        return UploadRequest.parse(address.getQueryParameters());
    }
}

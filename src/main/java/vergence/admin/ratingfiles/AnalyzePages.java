package vergence.admin.ratingfiles;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.smallrye.common.annotation.Blocking;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.io.IOException;
import java.util.List;
import org.jboss.resteasy.reactive.Cache;
import org.jspecify.annotations.Nullable;
import vergence.admin.downloads.Attachments;
import vergence.dataset.Preview;
import vergence.report.RatingUpload;
import vergence.report.RatingUploads;
import vergence.report.ResultsPage;
import vergence.report.UploadReports;
import vergence.report.UploadRequest;

/** The pages where a researcher uploads ratings from elsewhere and reads their results. */
@Path("/admin/analyze")
@Blocking
@Cache(noStore = true)
class AnalyzePages {
    @CheckedTemplate(basePath = "report")
    static class Templates {
        private Templates() {}

        static native TemplateInstance uploads(List<RatingUpload> uploads);

        static native TemplateInstance upload(
                RatingUpload upload,
                UploadRequest request,
                Preview preview,
                CorrectionForm form,
                @Nullable ResultsPage page);
    }

    private final RatingUploads uploads;
    private final UploadReports reports;

    AnalyzePages(RatingUploads uploads, UploadReports reports) {
        this.uploads = uploads;
        this.reports = reports;
    }

    @GET
    @Produces(MediaType.TEXT_HTML)
    public TemplateInstance start() {
        return Templates.uploads(uploads.all());
    }

    @GET
    @Path("{id}")
    @Produces(MediaType.TEXT_HTML)
    public TemplateInstance page(String id, UriInfo address) throws IOException {
        RatingUpload upload = uploads.get(id);
        UploadRequest asked = AnalyzeApi.request(address);
        UploadRequest request = asked.query().isEmpty() ? upload.saved() : reports.keepingLayout(upload, asked);
        UploadReports.Page page = reports.page(upload, request);
        return Templates.upload(
                upload,
                request,
                page.preview(),
                new CorrectionForm(request, upload.saved(), page.preview()),
                page.results());
    }

    @GET
    @Path("{id}/{file:.+}")
    public Response download(String id, String file, UriInfo address) throws IOException {
        return Attachments.of(reports.download(uploads.get(id), file, AnalyzeApi.request(address)));
    }
}

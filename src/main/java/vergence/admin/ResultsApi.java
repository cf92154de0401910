package vergence.admin;

import io.smallrye.common.annotation.Blocking;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import org.jboss.resteasy.reactive.Cache;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import vergence.report.Choice;
import vergence.report.Download;
import vergence.report.ResultsJson;
import vergence.report.StudyReports;
import vergence.study.Studies;

/** A study's results and downloads, for scripts. */
@Path("/api/studies")
@Blocking
@Cache(noStore = true)
class ResultsApi {
    private final Studies studies;
    private final StudyReports reports;

    ResultsApi(Studies studies, StudyReports reports) {
        this.studies = studies;
        this.reports = reports;
    }

    @GET
    @Path("{slug}/results")
    @Produces(MediaType.APPLICATION_JSON)
    public ResultsJson results(String slug, @RestQuery @Nullable String method, @RestQuery @Nullable String screen) {
        return reports.json(studies.get(slug), Choice.parse(method, screen));
    }

    @GET
    @Path("{slug}/{table}.csv")
    public Response table(
            String slug, String table, @RestQuery @Nullable String method, @RestQuery @Nullable String screen)
            throws IOException {
        return attachment(reports.csv(studies.get(slug), table, Choice.parse(method, screen)));
    }

    @GET
    @Path("{slug}/charts/{name}.svg")
    public Response chart(
            String slug, String name, @RestQuery @Nullable String method, @RestQuery @Nullable String screen)
            throws IOException {
        return attachment(reports.chart(studies.get(slug), name, Choice.parse(method, screen)));
    }

    static Response attachment(Download download) {
        return Response.ok(download.content(), download.mediaType())
                .header(HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=\"" + download.fileName() + "\"")
                .header(HttpHeaders.CONTENT_LENGTH, download.bytes())
                .build();
    }
}

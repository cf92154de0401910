package vergence.admin;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.smallrye.common.annotation.Blocking;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import org.jboss.resteasy.reactive.Cache;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import vergence.report.Choice;
import vergence.report.ResultsPage;
import vergence.report.StudyReports;
import vergence.study.Studies;
import vergence.study.Study;

/** The results page and its downloads. These are under /admin too, where a lapsed sign-in leads to the form. */
@Path("/admin")
@Blocking
@Cache(noStore = true)
class ResultsResource {
    @CheckedTemplate(basePath = "report")
    static class Templates {
        private Templates() {}

        static native TemplateInstance results(Study study, Choice choice, ResultsPage page);
    }

    private final Studies studies;
    private final StudyReports reports;

    ResultsResource(Studies studies, StudyReports reports) {
        this.studies = studies;
        this.reports = reports;
    }

    @GET
    @Path("studies/{slug}/results")
    @Produces(MediaType.TEXT_HTML)
    public TemplateInstance page(String slug, @RestQuery @Nullable String method, @RestQuery @Nullable String screen) {
        Study study = studies.get(slug);
        Choice choice = Choice.parse(method, screen);
        return Templates.results(study, choice, reports.page(study, choice));
    }

    @GET
    @Path("studies/{slug}/{table}.csv")
    public Response table(
            String slug, String table, @RestQuery @Nullable String method, @RestQuery @Nullable String screen)
            throws IOException {
        return ResultsApi.attachment(reports.csv(studies.get(slug), table, Choice.parse(method, screen)));
    }

    @GET
    @Path("studies/{slug}/charts/{name}.svg")
    public Response chart(
            String slug, String name, @RestQuery @Nullable String method, @RestQuery @Nullable String screen)
            throws IOException {
        return ResultsApi.attachment(reports.chart(studies.get(slug), name, Choice.parse(method, screen)));
    }
}

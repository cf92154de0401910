package vergence.admin.results;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.smallrye.common.annotation.Blocking;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import org.jboss.resteasy.reactive.Cache;
import org.jboss.resteasy.reactive.RestQuery;
import vergence.admin.ChoiceQuery;
import vergence.admin.downloads.Attachments;
import vergence.report.ChosenAnalyses;
import vergence.report.ResultsPage;
import vergence.report.StudyReports;
import vergence.study.Studies;
import vergence.study.Study;

/** The results page and its downloads. These are under /admin too, where a lapsed sign-in leads to the form. */
@Path("/admin")
@Blocking
@Cache(noStore = true)
class ResultsPages {
    @CheckedTemplate(basePath = "report")
    static class Templates {
        private Templates() {}

        static native TemplateInstance results(Study study, ResultsPage page, ChosenAnalyses.Shown shown);
    }

    private final Studies studies;
    private final StudyReports reports;
    private final ChosenAnalyses analyses;

    ResultsPages(Studies studies, StudyReports reports, ChosenAnalyses analyses) {
        this.analyses = analyses;
        this.studies = studies;
        this.reports = reports;
    }

    @GET
    @Path("studies/{slug}/results")
    @Produces(MediaType.TEXT_HTML)
    public TemplateInstance page(String slug, @BeanParam ChoiceQuery query) {
        Study study = studies.get(slug);
        ChosenAnalyses.Shown shown = analyses.shown(study, query.choice());
        return Templates.results(study, reports.page(study, shown.choice()), shown);
    }

    @GET
    @Path("studies/{slug}/{table}.csv")
    public Response table(String slug, String table, @BeanParam ChoiceQuery query) throws IOException {
        return Attachments.of(reports.download(studies.get(slug), table + ".csv", query.choice()));
    }

    @GET
    @Path("studies/{slug}/report.html")
    public Response report(String slug, @BeanParam ChoiceQuery query) throws IOException {
        return Attachments.of(reports.download(studies.get(slug), "report.html", query.choice()));
    }

    @GET
    @Path("studies/{slug}/{folder:charts|tables}/{file}")
    public Response chartOrTable(String slug, String folder, String file, @BeanParam ChoiceQuery query)
            throws IOException {
        return Attachments.of(reports.download(studies.get(slug), folder + "/" + file, query.choice()));
    }

    @GET
    @Path("studies/{slug}/dataset.zip")
    public Response dataset(String slug, @BeanParam ChoiceQuery query, @RestQuery boolean videos) throws IOException {
        return Attachments.of(reports.dataset(studies.get(slug), query.choice(), videos));
    }
}

package vergence.admin.results;

import io.smallrye.common.annotation.Blocking;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.Cache;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import vergence.admin.ChoiceQuery;
import vergence.admin.SavedQuery;
import vergence.admin.downloads.Attachments;
import vergence.report.Choice;
import vergence.report.ChosenAnalyses;
import vergence.report.StudyReports;
import vergence.study.Studies;

/** A study's results and downloads, for scripts. */
@Path("/api/studies")
@Tag(name = "Results")
@Blocking
@Cache(noStore = true)
class ResultsApi {
    private final Studies studies;
    private final StudyReports reports;
    private final ChosenAnalyses analyses;

    public ResultsApi(Studies studies, StudyReports reports, ChosenAnalyses analyses) {
        this.analyses = analyses;
        this.studies = studies;
        this.reports = reports;
    }

    @GET
    @Path("{slug}/results")
    @Produces(MediaType.APPLICATION_JSON)
    @Operation(summary = "Scores, raters and comparisons")
    public Response results(String slug, @BeanParam ChoiceQuery query) throws IOException {
        return Attachments.inline(reports.jsonFile(studies.get(slug), query.choice()));
    }

    @GET
    @Path("{slug}/analysis")
    @Produces(MediaType.APPLICATION_JSON)
    @Operation(summary = "The analysis that the study's pages show")
    public SavedQuery analysis(String slug) {
        return SavedQuery.of(analyses.saved(studies.get(slug)).query());
    }

    @PUT
    @Path("{slug}/analysis")
    @Produces(MediaType.APPLICATION_JSON)
    @Operation(summary = "Choose the analysis that the study's pages show")
    public SavedQuery choose(String slug, @Nullable SavedQuery body) {
        Choice choice = Choice.parse(SavedQuery.wantedIn(body));
        return SavedQuery.of(analyses.save(studies.get(slug), choice, SavedQuery.seenIn(body))
                .query());
    }

    @GET
    @Path("{slug}/{table}.csv")
    @Operation(summary = "ratings.csv, scores.csv or raters.csv")
    public Response table(String slug, String table, @BeanParam ChoiceQuery query) throws IOException {
        return Attachments.of(reports.download(studies.get(slug), table + ".csv", query.choice()));
    }

    @GET
    @Path("{slug}/report.html")
    @Operation(summary = "The report as one HTML file")
    public Response report(String slug, @BeanParam ChoiceQuery query) throws IOException {
        return Attachments.of(reports.download(studies.get(slug), "report.html", query.choice()));
    }

    @GET
    @Path("{slug}/{folder:charts|tables}/{file}")
    @Operation(summary = "A chart as SVG, or a table as CSV or LaTeX")
    public Response chartOrTable(String slug, String folder, String file, @BeanParam ChoiceQuery query)
            throws IOException {
        return Attachments.of(reports.download(studies.get(slug), folder + "/" + file, query.choice()));
    }

    @GET
    @Path("{slug}/dataset.zip")
    @Operation(summary = "The dataset zip, with the videos if wanted")
    public Response dataset(String slug, @BeanParam ChoiceQuery query, @RestQuery boolean videos) throws IOException {
        return Attachments.of(reports.dataset(studies.get(slug), query.choice(), videos));
    }
}

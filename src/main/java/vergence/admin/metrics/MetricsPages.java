package vergence.admin.metrics;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.quarkus.security.identity.SecurityIdentity;
import io.smallrye.common.annotation.Blocking;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import org.jboss.resteasy.reactive.Cache;
import vergence.admin.ChoiceQuery;
import vergence.objective.Metrics;
import vergence.report.ChosenAnalyses;
import vergence.report.metrics.Measurements;
import vergence.report.metrics.Predictions;
import vergence.report.metrics.SavedModels;
import vergence.report.metrics.StudyMetrics;
import vergence.study.Studies;
import vergence.study.Study;

/** A study's metrics page, and the page of saved models. */
@Path("/admin")
@Produces(MediaType.TEXT_HTML)
@Blocking
@Cache(noStore = true)
class MetricsPages {
    public record Offer(String id, String title) {}

    public record Progress(List<Measurements.Run> runs) {
        public boolean busy() {
            return runs.stream().anyMatch(run -> run.state().underWay());
        }
    }

    public record PredictionRow(String model, Predictions.Listed clip) {}

    @CheckedTemplate(basePath = "metrics")
    static class Templates {
        private Templates() {}

        static native TemplateInstance study(
                Study study, StudyMetrics.Page page, Progress progress, List<Offer> offers, ChosenAnalyses.Shown shown);

        static native TemplateInstance progress(Progress progress);

        static native TemplateInstance models(List<SavedModels.Listed> models, List<PredictionRow> rows);

        static native TemplateInstance predictions(List<PredictionRow> rows);
    }

    private final Studies studies;
    private final Measurements measurements;
    private final StudyMetrics metrics;
    private final SavedModels models;
    private final Predictions predictions;
    private final SecurityIdentity identity;
    private final ChosenAnalyses analyses;

    MetricsPages(
            Studies studies,
            Measurements measurements,
            StudyMetrics metrics,
            SavedModels models,
            Predictions predictions,
            SecurityIdentity identity,
            ChosenAnalyses analyses) {
        this.analyses = analyses;
        this.studies = studies;
        this.measurements = measurements;
        this.metrics = metrics;
        this.models = models;
        this.predictions = predictions;
        this.identity = identity;
    }

    @GET
    @Path("studies/{slug}/metrics")
    public TemplateInstance study(String slug, @BeanParam ChoiceQuery query) {
        Study study = studies.get(slug);
        ChosenAnalyses.Shown shown = analyses.shown(study, query.choice());
        // Read first: if the work ends while the page is made, the page then knows to load again.
        Progress progress = new Progress(measurements.runs(study));
        return Templates.study(
                study,
                metrics.page(study, shown.choice()),
                progress,
                Metrics.ids().stream()
                        .map(id -> new Offer(id, Metrics.title(id)))
                        .toList(),
                shown);
    }

    @GET
    @Path("studies/{slug}/metrics/progress")
    public TemplateInstance progress(String slug) {
        return Templates.progress(new Progress(measurements.runs(studies.get(slug))));
    }

    @GET
    @Path("models")
    public TemplateInstance models() {
        return Templates.models(models.of(identity.getPrincipal().getName()), rows());
    }

    @GET
    @Path("models/predictions")
    public TemplateInstance predictions() {
        return Templates.predictions(rows());
    }

    private List<PredictionRow> rows() {
        String owner = identity.getPrincipal().getName();
        return models.of(owner).stream()
                .flatMap(model ->
                        predictions.of(owner, model.id()).stream().map(clip -> new PredictionRow(model.name(), clip)))
                .toList();
    }
}

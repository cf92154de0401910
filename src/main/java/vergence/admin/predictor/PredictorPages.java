package vergence.admin.predictor;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.smallrye.common.annotation.Blocking;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import org.jboss.resteasy.reactive.Cache;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import vergence.admin.ChoiceQuery;
import vergence.objective.cnn.NativeLibrary;
import vergence.report.ChosenAnalyses;
import vergence.report.cnn.ClipScores;
import vergence.report.cnn.RunReports;
import vergence.study.Stimuli;
import vergence.study.Stimulus;
import vergence.study.Studies;
import vergence.study.Study;

/** A study's Predictor tab, and the two parts of it that keep themselves up to date. */
@Path("/admin")
@Produces(MediaType.TEXT_HTML)
@Blocking
@Cache(noStore = true)
class PredictorPages {
    /**
     * The runs, one of which is open.
     *
     * @param open the id of that one, or 0 if there is none
     * @param html its results
     */
    record Runs(List<RunReports.Status> all, long open, String html) {}

    @CheckedTemplate(basePath = "cnn")
    static class Templates {
        private Templates() {}

        static native TemplateInstance predictor(
                Study study,
                @Nullable String unavailable,
                List<Stimulus> stimuli,
                Runs runs,
                List<ClipScores.Status> clips,
                ChosenAnalyses.Shown shown);

        static native TemplateInstance runs(Study study, Runs runs);

        static native TemplateInstance clips(List<ClipScores.Status> clips);
    }

    private final Studies studies;
    private final Stimuli stimuli;
    private final RunReports reports;
    private final ClipScores clips;
    private final ChosenAnalyses analyses;

    PredictorPages(Studies studies, Stimuli stimuli, RunReports reports, ClipScores clips, ChosenAnalyses analyses) {
        this.analyses = analyses;
        this.studies = studies;
        this.stimuli = stimuli;
        this.reports = reports;
        this.clips = clips;
    }

    @GET
    @Path("studies/{slug}/predictor")
    public TemplateInstance page(String slug, @RestQuery long run, @BeanParam ChoiceQuery query) {
        Study study = studies.get(slug);
        Runs runs = runs(study, run);
        return Templates.predictor(
                study,
                NativeLibrary.missing().orElse(null),
                stimuli.of(study),
                runs,
                runs.open == 0 ? List.of() : clips.of(study, runs.open),
                analyses.shown(study, query.choice()));
    }

    @GET
    @Path("studies/{slug}/predictor/{run}/status")
    public TemplateInstance status(String slug, long run) {
        Study study = studies.get(slug);
        return Templates.runs(study, runs(study, run));
    }

    @GET
    @Path("studies/{slug}/predictor/{run}/clips")
    public TemplateInstance clips(String slug, long run) {
        return Templates.clips(clips.of(studies.get(slug), run));
    }

    /** Opens the newest if the wanted one is not there. */
    private Runs runs(Study study, long wanted) {
        List<RunReports.Status> all = reports.statuses(study);
        if (all.isEmpty()) {
            return new Runs(all, 0, "");
        }
        long open = all.stream().anyMatch(run -> run.id() == wanted)
                ? wanted
                : all.get(0).id();
        return new Runs(all, open, reports.html(study, open));
    }
}

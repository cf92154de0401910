package vergence.report.cnn;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.LockModeType;
import jakarta.transaction.Transactional;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import vergence.analysis.ScaleResult;
import vergence.analysis.StimulusScore;
import vergence.objective.cnn.NativeLibrary;
import vergence.objective.cnn.ScoreScale;
import vergence.objective.cnn.SplitEvaluation;
import vergence.objective.cnn.Standing;
import vergence.objective.cnn.TrainingPlan;
import vergence.platform.Jobs;
import vergence.platform.MediaStore;
import vergence.platform.Problem;
import vergence.report.Choice;
import vergence.report.Download;
import vergence.report.StudyReports;
import vergence.report.metrics.Measurements;
import vergence.study.Scale;
import vergence.study.Stimuli;
import vergence.study.Stimulus;
import vergence.study.Study;
import vergence.video.VideoException;

/** Starts, stops and resumes training on a study's scores. */
@ApplicationScoped
public class TrainingRuns {
    /** All that is left out has a default: the study's first scale, early stopping, seed 1 and no evaluation. */
    public record Order(
            @Nullable String scale,
            @Nullable Integer epochs,
            @Nullable Integer cubes,
            @Nullable Long seed,
            @Nullable Integer splits) {}

    private static final Map<String, String> FIELD_BY_OPENING = Map.of(
            "The number of epochs",
            "epochs",
            "Early stopping",
            "epochs",
            "The number of cubes",
            "cubes",
            "The number of splits",
            "splits",
            "Evaluation needs",
            "splits");

    private final StudyReports reports;
    private final Stimuli stimuli;
    private final Measurements measurements;
    private final MediaStore media;
    private final Jobs jobs;

    TrainingRuns(StudyReports reports, Stimuli stimuli, Measurements measurements, MediaStore media, Jobs jobs) {
        this.reports = reports;
        this.stimuli = stimuli;
        this.measurements = measurements;
        this.media = media;
        this.jobs = jobs;
    }

    /** Returns the new run's id. */
    public long start(Study study, Order order) {
        return start(study, order, Choice.AS_DESIGNED);
    }

    /** On the scores of this analysis. */
    public long start(Study study, Order order, Choice choice) {
        requireLibrary();
        CnnRun.Input input = input(study, order, choice);
        return QuarkusTransaction.requiringNew().call(() -> {
            if (input.plan().settings().splits() > 0) {
                measureBaselines(study);
            }
            CnnRun run = new CnnRun();
            run.studyId = study.id;
            run.createdAt = Instant.now();
            run.changedAt = run.createdAt;
            run.phase = Phase.QUEUED;
            run.input = SnakeJson.write(input);
            run.standing = SnakeJson.write(Standing.START);
            run.cubes = "";
            run.queueSlice(jobs);
            run.persist();
            return run.id;
        });
    }

    static void requireLibrary() {
        NativeLibrary.missing().ifPresent(reason -> {
            throw Problem.unavailable(reason);
        });
    }

    private CnnRun.Input input(Study study, Order order, Choice choice) {
        List<String> scales = study.design().scales().stream().map(Scale::name).toList();
        String name = Objects.requireNonNullElse(order.scale, scales.get(0));
        if (!scales.contains(name)) {
            throw Problem.invalid(
                            "The study has no scale '" + name + "'. Its scales are " + String.join(", ", scales) + ".")
                    .at("scale");
        }
        String unrated = "No stereo stimulus has a score on " + name + " yet. Train once participants have finished.";
        ScaleResult result = reports.findings(study, choice).results().stream()
                .filter(each -> each.scale().equals(name))
                .findFirst()
                .orElseThrow(() -> Problem.conflict(unrated).at("scale"));
        Map<String, Stimulus> stereo = stimuli.forTrials(study).stream()
                .filter(TrainingRuns::isStereo)
                .collect(Collectors.toMap(stimulus -> stimulus.name, stimulus -> stimulus));
        List<TrainingPlan.RatedClip> clips = new ArrayList<>();
        List<CnnRun.Views> views = new ArrayList<>();
        for (StimulusScore rated : result.stimuli()) {
            Stimulus stimulus = stereo.get(rated.stimulus().name());
            Double score = rated.score();
            if (stimulus != null && score != null) {
                clips.add(new TrainingPlan.RatedClip(stimulus.name, stimulus.source, score));
                views.add(new CnnRun.Views(stimulus.leftView.media, stimulus.rightView.media));
            }
        }
        if (clips.isEmpty()) {
            throw Problem.conflict(unrated).at("scale");
        }
        var scale = new ScoreScale(
                name + " (" + result.method().id().toUpperCase(Locale.ROOT) + ")",
                result.method().higherIsBetter(),
                study.simulated);
        var settings = new TrainingPlan.Settings(
                order.epochs,
                order.cubes,
                Objects.requireNonNullElse(order.seed, 1L),
                Objects.requireNonNullElse(order.splits, 0),
                false);
        try {
            return new CnnRun.Input(new TrainingPlan(clips, scale, settings, true).checked(), views);
        } catch (VideoException refusal) {
            String why = String.valueOf(refusal.getMessage());
            throw Problem.invalid(why).at(fieldOf(why));
        }
    }

    /** The plan's refusals know nothing of fields. Those that no setting causes are about the scale's scores. */
    private static String fieldOf(String refusal) {
        return FIELD_BY_OPENING.entrySet().stream()
                .filter(each -> refusal.startsWith(each.getKey()))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse("scale");
    }

    /** The network sees only the difference between the views, which for a 2D stimulus is nothing. */
    static boolean isStereo(Stimulus stimulus) {
        return !stimulus.leftView.media.equals(stimulus.rightView.media);
    }

    private void measureBaselines(Study study) {
        boolean measured = measurements.means(study).values().stream()
                .allMatch(means -> means.keySet().containsAll(SplitEvaluation.BASELINES));
        // Starting would replace what the researcher has asked for.
        if (!measured
                && measurements.runs(study).stream()
                        .noneMatch(run -> run.state().underWay())) {
            measurements.start(study, SplitEvaluation.BASELINES, false);
        }
    }

    @Transactional
    public void cancel(Study study, long id) {
        CnnRun run = CnnRun.of(study, id, LockModeType.PESSIMISTIC_WRITE);
        if (run.phase.underWay()) {
            run.stop(Phase.CANCELLED, null);
        }
    }

    @Transactional
    public void resume(Study study, long id) {
        requireLibrary();
        CnnRun run = CnnRun.of(study, id, LockModeType.PESSIMISTIC_WRITE);
        if (run.phase == Phase.DONE) {
            throw Problem.conflict("This run is finished. Start a new one to train again.");
        }
        if (run.phase.resumable()) {
            run.phase = Phase.QUEUED;
            run.message = null;
            run.queueSlice(jobs);
        }
    }

    @Transactional
    public void delete(Study study, long id) {
        CnnRun.of(study, id, LockModeType.PESSIMISTIC_WRITE).delete();
    }

    public Download model(Study study, long id) {
        Path file = media.file(CnnRun.of(study, id, LockModeType.NONE).requireModel());
        String marked = study.simulated && !study.slug.startsWith("simulated") ? "simulated-" : "";
        return new Download(
                marked + study.slug + "-cnn-" + id + ".json", "application/json", out -> Files.copy(file, out));
    }
}

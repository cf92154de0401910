package vergence.report.cnn;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.LockModeType;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import vergence.analysis.Findings;
import vergence.objective.cnn.Epoch;
import vergence.objective.cnn.ScoreScale;
import vergence.objective.cnn.SplitEvaluation;
import vergence.objective.cnn.Standing;
import vergence.objective.cnn.TrainingPlan;
import vergence.objective.cnn.TrainingSummary;
import vergence.report.Block;
import vergence.report.Choice;
import vergence.report.Marks;
import vergence.report.Section;
import vergence.report.StudyContributor;
import vergence.report.StudyReports;
import vergence.report.metrics.Measurements;
import vergence.study.Study;

/** What a study's training runs have found, for the page, the API, the report and the dataset. */
@ApplicationScoped
public class RunReports implements StudyContributor {
    /**
     * How a run stands.
     *
     * @param stage in words, what it is doing or would do next
     * @param progress of the cutting, and then of all the training
     */
    public record Status(
            long id,
            Instant createdAt,
            ScoreScale scale,
            int clips,
            Phase state,
            String stage,
            double progress,
            @Nullable String message,
            boolean hasModel) {}

    private record Listed(
            long id,
            String createdAt,
            ScoreScale scale,
            Phase state,
            String stage,
            double progress,
            @Nullable String message,
            boolean hasModel) {
        static Listed of(Status run) {
            return new Listed(
                    run.id,
                    run.createdAt.toString(),
                    run.scale,
                    run.state,
                    run.stage,
                    run.progress,
                    run.message,
                    run.hasModel);
        }
    }

    private record Whole(
            @JsonUnwrapped Listed status,
            TrainingPlan.Settings settings,
            List<Epoch> epochs,
            @Nullable TrainingSummary training,
            List<SplitEvaluation.Row> predictors,
            List<Standing.HeldOut> splits) {}

    private record Evaluated(List<Object> inputs, SplitEvaluation evaluation) {}

    private final StudyReports reports;
    private final Measurements measurements;

    /** An open page asks each second, and a hundred splits take that long to fit. */
    private volatile @Nullable Evaluated latest;

    RunReports(StudyReports reports, Measurements measurements) {
        this.reports = reports;
        this.measurements = measurements;
    }

    /** Newest first. */
    public List<Status> statuses(Study study) {
        return CnnRun.newestFirst(study).stream().map(RunReports::status).toList();
    }

    public String listJson(Study study) {
        return SnakeJson.write(statuses(study).stream().map(Listed::of).toList());
    }

    public String json(Study study, long id) {
        CnnRun run = CnnRun.of(study, id, LockModeType.NONE);
        TrainingPlan plan = run.parsedInput().plan();
        Standing standing = run.parsedStanding();
        List<SplitEvaluation.Row> predictors = standing.heldOut().isEmpty()
                ? List.of()
                : evaluation(study, plan, standing).predictors();
        return SnakeJson.write(new Whole(
                Listed.of(status(run)),
                plan.settings(),
                standing.curve(),
                standing.model(),
                predictors,
                standing.heldOut()));
    }

    /** Escaped, and empty until the first epoch is done. */
    public String html(Study study, long id) {
        return reports.html(
                study,
                Choice.AS_DESIGNED,
                section(study, CnnRun.of(study, id, LockModeType.NONE)).stream().toList());
    }

    @Override
    public List<Section> sections(Study study, Findings findings) {
        return CnnRun.newestFirst(study).stream()
                .flatMap(run -> section(study, run).stream())
                .toList();
    }

    private static Status status(CnnRun run) {
        TrainingPlan plan = run.parsedInput().plan();
        return new Status(
                run.id,
                run.createdAt,
                plan.scale(),
                plan.clips().size(),
                run.phase,
                stage(run, plan),
                run.progress,
                run.message,
                run.model != null);
    }

    private static String stage(CnnRun run, TrainingPlan plan) {
        Standing standing = run.parsedStanding();
        if (run.phase == Phase.DONE) {
            return "Finished";
        }
        if (run.cubeFiles().size() < plan.clips().size()) {
            return "Cutting " + plan.clips().size() + " clips into cubes";
        }
        return standing.model() == null
                ? "Training: " + standing.curve().size() + " of at most " + plan.mostEpochs() + " epochs saved"
                : "Evaluating: " + standing.heldOut().size() + " of "
                        + (plan.trainings().size() - 1) + " splits done";
    }

    private Optional<Section> section(Study study, CnnRun run) {
        TrainingPlan plan = run.parsedInput().plan();
        Standing standing = run.parsedStanding();
        if (standing.curve().isEmpty()) {
            return Optional.empty();
        }
        String stem = "predictor-" + run.id;
        var parts = new PredictorBlocks(stem, Marks.of(study));
        List<Block> blocks = new ArrayList<>();
        if (run.phase != Phase.DONE) {
            blocks.add(Block.notice("This run is not finished."));
        }
        TrainingSummary model = standing.model();
        if (model != null) {
            blocks.add(Block.text(model.inWords()));
        }
        blocks.add(Block.note("It uses the scores of " + plan.clips().size()
                + " stereo stimuli as they were when it began, with seed "
                + plan.settings().seed() + "."));
        blocks.add(new Block.Row(Stream.concat(
                        Stream.of(parts.lossCurve(standing.curve())),
                        parts.scatter(standing.heldOut(), plan.scale()).stream())
                .toList()));
        if (!standing.heldOut().isEmpty()) {
            SplitEvaluation evaluation = evaluation(study, plan, standing);
            blocks.addAll(
                    parts.evaluation(plan, standing.heldOut(), evaluation, "They are measured on the Metrics tab."));
            blocks.add(new Block.Fold("Each split and clip", false, parts.details(standing.heldOut(), evaluation)));
        }
        return Optional.of(new Section(stem, "3D CNN for " + plan.scale().name() + ", run " + run.id, blocks));
    }

    private SplitEvaluation evaluation(Study study, TrainingPlan plan, Standing standing) {
        Map<String, Map<String, Double>> baselines = new HashMap<>();
        measurements
                .means(study)
                .forEach((stimulus, means) -> baselines.put(
                        stimulus,
                        means.entrySet().stream()
                                .collect(Collectors.toMap(
                                        Map.Entry::getKey,
                                        metric -> metric.getValue().mean()))));
        List<Object> inputs = List.of(standing.heldOut(), plan.scale(), baselines);
        Evaluated known = latest;
        if (known == null || !known.inputs.equals(inputs)) {
            known = new Evaluated(inputs, SplitEvaluation.of(standing.heldOut(), plan.scale(), baselines));
            latest = known;
        }
        return known.evaluation;
    }
}

package vergence.report.metrics;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import jakarta.transaction.Transactional;
import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import vergence.dataset.CsvTable;
import vergence.objective.FeaturesTask;
import vergence.objective.MetricScore;
import vergence.objective.Metrics;
import vergence.platform.Jobs;
import vergence.platform.Problem;
import vergence.study.Stimuli;
import vergence.study.Study;

/** Queues the measuring of a study's stimuli and sources, and gives what has been measured. */
@ApplicationScoped
public class Measurements {
    /**
     * How far the measuring of one source has come.
     *
     * @param message why it failed, or what it left out
     */
    public record Run(
            String source,
            WorkState state,
            double progress,
            @Nullable String message) {}

    record Series(String metric, String frames) {}

    record Stored(
            String basis,
            String metric,
            @Nullable Double left,
            @Nullable Double right,
            double mean) {}

    private final Stimuli stimuli;
    private final Jobs jobs;
    private final EntityManager database;

    Measurements(Stimuli stimuli, Jobs jobs, EntityManager database) {
        this.stimuli = stimuli;
        this.jobs = jobs;
        this.database = database;
    }

    /** Queues a job for each source, in place of any under way. What is already measured is not measured again. */
    @Transactional
    public void start(Study study, List<String> metrics, boolean features) {
        List<String> ids =
                metrics.isEmpty() && features ? metrics : EngineRefusals.asProblems(() -> Metrics.checked(metrics));
        Study.findById(study.id, LockModeType.PESSIMISTIC_WRITE);
        List<String> sources = List.copyOf(plan(study).sources().keySet());
        if (sources.isEmpty()) {
            throw Problem.conflict("There is nothing to measure until a source is encoded.");
        }
        MetricRun.delete("studyId", study.id);
        for (String source : sources) {
            MetricRun run = new MetricRun();
            run.id = UUID.randomUUID();
            run.studyId = study.id;
            run.source = source;
            run.metrics = String.join(",", ids);
            run.features = features;
            run.state = WorkState.QUEUED;
            run.persist();
            jobs.enqueue(MeasureSourceJob.NAME, run.id.toString());
        }
    }

    /** What is finished stays. */
    @Transactional
    public void stop(Study study) {
        MetricRun.delete("studyId = ?1 and state in ?2", study.id, List.of(WorkState.QUEUED, WorkState.RUNNING));
    }

    public List<Run> runs(Study study) {
        List<String> order =
                study.design().sources().stream().map(source -> source.name()).toList();
        return MetricRun.<MetricRun>list("studyId", study.id).stream()
                .filter(run -> order.contains(run.source))
                .sorted(Comparator.comparing(run -> order.indexOf(run.source)))
                .map(run -> new Run(run.source, run.state, run.progress, run.message))
                .toList();
    }

    /** By stimulus and then by metric, for every stimulus of the trials. */
    public Map<String, Map<String, Means>> means(Study study) {
        return means(study, plan(study));
    }

    Map<String, Map<String, Means>> means(Study study, MeasurePlan plan) {
        Map<String, Map<String, Means>> byBasis = new HashMap<>();
        database
                .createQuery(
                        "select basis, metric, leftMean, rightMean, mean from StoredScore where studyId = ?1",
                        Stored.class)
                .setParameter(1, study.id)
                .getResultList()
                .stream()
                .sorted(Comparator.comparing(row -> Metrics.ids().indexOf(row.metric)))
                .forEach(row -> byBasis.computeIfAbsent(row.basis, added -> new LinkedHashMap<>())
                        .put(row.metric, new Means(row.left, row.right, row.mean)));
        Map<String, Map<String, Means>> means = new LinkedHashMap<>();
        plan.items().forEach(item -> means.put(item.stimulus().name, byBasis.getOrDefault(item.basis(), Map.of())));
        return means;
    }

    /** By source, for those that are measured. */
    Map<String, FeaturesTask.Result> features(Study study, MeasurePlan plan) {
        Map<String, FeaturesTask.Result> features = new LinkedHashMap<>();
        plan.sources()
                .forEach((source, clip) ->
                        features(study, plan.basis(clip)).ifPresent(result -> features.put(source, result)));
        return features;
    }

    private Optional<FeaturesTask.Result> features(Study study, String basis) {
        return StoredFeatures.<StoredFeatures>find("studyId = ?1 and basis = ?2", study.id, basis)
                .firstResultOptional()
                .map(row -> StoredJson.read(row.result, FeaturesTask.Result.class));
    }

    /** A PNG. */
    public byte[] disparityPreview(Study study, String source) {
        MeasurePlan plan = plan(study);
        return Optional.ofNullable(plan.sources().get(source))
                .flatMap(clip -> features(study, plan.basis(clip)))
                .orElseThrow(() -> Problem.notFound("The study has no measured source named " + source + "."))
                .preview()
                .bytes();
    }

    static CsvTable<FrameRow> frameColumns() {
        return FrameRow.columns(new CsvTable<FrameRow>().text("stimulus", FrameRow::stimulus));
    }

    /** Every frame's values as CSV, with one stimulus in memory at a time. */
    public void writeFrames(Study study, Appendable out) throws IOException {
        Consumer<FrameRow> csv = frameColumns().start(out);
        for (MeasurePlan.Item item : plan(study).items()) {
            database.createQuery(
                            "select metric, frames from StoredScore where studyId = ?1 and basis = ?2 order by metric",
                            Series.class)
                    .setParameter(1, study.id)
                    .setParameter(2, item.basis())
                    .getResultList()
                    .forEach(row -> FrameRow.of(
                                    item.stimulus().name,
                                    row.metric,
                                    StoredJson.read(row.frames, MetricScore.Frames.class))
                            .forEach(csv));
        }
    }

    MeasurePlan plan(Study study) {
        return new MeasurePlan(study, stimuli.of(study));
    }
}

package vergence.report.metrics;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import vergence.objective.FeaturesTask;
import vergence.objective.MetricScore;
import vergence.objective.MetricsTask;
import vergence.objective.Runner;
import vergence.platform.Job;
import vergence.platform.MediaStore;
import vergence.report.metrics.MeasurePlan.Item;
import vergence.report.metrics.MeasurePlan.Reference;
import vergence.study.Study;
import vergence.study.View;
import vergence.video.Eye;
import vergence.video.VideoException;

/** Measures what one source and its stimuli still lack. Each step is saved as it ends. */
@Singleton
class MeasureSourceJob implements Job {
    static final String NAME = "measure-source";

    private final Measurements measurements;
    private final MediaStore media;

    /** The stimuli that are scored in one reading of a reference. A supplied clip of another length fails alone. */
    private record Pass(Reference reference, int frames, List<String> metrics) {}

    private record Work(
            long studyId,
            MeasurePlan plan,
            Map<Pass, List<Item>> passes,
            @Nullable Reference described,
            List<String> withoutReference) {}

    MeasureSourceJob(Measurements measurements, MediaStore media) {
        this.measurements = measurements;
        this.media = media;
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public void run(String jobId) {
        UUID id = UUID.fromString(jobId);
        try {
            QuarkusTransaction.requiringNew().call(() -> load(id)).ifPresent(work -> measure(id, work));
        } catch (ChildRunner.NoLongerWanted stopped) {
            // If it was replaced, the new request has a job of its own.
        }
    }

    @Override
    public void giveUp(String jobId, Exception cause) {
        report(
                UUID.fromString(jobId),
                WorkState.FAILED,
                0,
                "The server could not measure this source: " + cause.getMessage());
    }

    private Optional<Work> load(UUID id) {
        MetricRun run = MetricRun.findById(id);
        Study study = run == null ? null : Study.findById(run.studyId);
        if (run == null || study == null || !run.state.underWay()) {
            return Optional.empty();
        }
        MeasurePlan plan = measurements.plan(study);
        Map<String, Map<String, Means>> known = measurements.means(study, plan);
        Map<Pass, List<Item>> passes = new LinkedHashMap<>();
        List<String> withoutReference = new ArrayList<>();
        for (Item item : plan.items()) {
            List<String> lacking = Arrays.stream(run.metrics.split(",", -1))
                    .filter(metric -> !metric.isEmpty()
                            && !known.getOrDefault(item.stimulus().name, Map.of())
                                    .containsKey(metric))
                    .toList();
            Reference reference = item.reference();
            if (!item.stimulus().source.equals(run.source) || lacking.isEmpty()) {
                continue;
            }
            if (reference == null) {
                withoutReference.add(item.stimulus().name);
            } else {
                passes.computeIfAbsent(
                                new Pass(reference, item.stimulus().leftView.frames, lacking),
                                added -> new ArrayList<>())
                        .add(item);
            }
        }
        boolean describe = run.features && !measurements.features(study, plan).containsKey(run.source);
        return Optional.of(
                new Work(study.id, plan, passes, describe ? plan.sources().get(run.source) : null, withoutReference));
    }

    private void measure(UUID id, Work work) {
        Reference described = work.described;
        Runner runner = new ChildRunner(
                work.passes.size() + (described == null ? 0 : 1), share -> report(id, WorkState.RUNNING, share, null));
        Set<String> notes = new LinkedHashSet<>();
        List<String> failures = new ArrayList<>();
        if (!work.withoutReference.isEmpty()) {
            notes.add("There is no reference to compare with for " + NameMatch.brief(work.withoutReference) + ".");
        }
        work.passes.forEach((pass, items) -> {
            try {
                notes.addAll(score(work, pass, items, runner));
            } catch (VideoException fault) {
                failures.add(NameMatch.brief(
                                items.stream().map(item -> item.stimulus().name).toList()) + ": "
                        + EngineRefusals.withoutMediaIds(fault));
            }
        });
        if (described != null) {
            try {
                describe(work, described, runner);
            } catch (VideoException fault) {
                failures.add("Content features: " + EngineRefusals.withoutMediaIds(fault));
            }
        }
        notes.addAll(failures);
        report(
                id,
                failures.isEmpty() ? WorkState.DONE : WorkState.FAILED,
                1,
                notes.isEmpty() ? null : String.join("\n", notes));
    }

    private List<String> score(Work work, Pass pass, List<Item> items, Runner runner) {
        List<MetricsTask.Stimulus> stimuli = items.stream()
                .map(item -> new MetricsTask.Stimulus(
                        view(item.origin(Eye.LEFT), item.stimulus().leftView),
                        view(item.origin(Eye.RIGHT), item.stimulus().rightView)))
                .toList();
        MetricsTask.Result result = runner.metrics(
                new MetricsTask.Request(work.plan.original(pass.reference, media::file), stimuli, pass.metrics));
        QuarkusTransaction.requiringNew().run(() -> {
            for (int i = 0; i < items.size(); i++) {
                String basis = items.get(i).basis();
                result.stimuli().get(i).forEach((metric, score) -> store(work.studyId, basis, metric, score));
            }
        });
        return result.notes();
    }

    private MetricsTask.View view(Eye origin, View view) {
        return new MetricsTask.View(origin, media.file(view.media));
    }

    private static void store(long studyId, String basis, String metric, MetricScore score) {
        StoredScore.getEntityManager()
                .createQuery("""
                        insert into StoredScore (studyId, basis, metric, leftMean, rightMean, mean, frames)
                        values (?1, ?2, ?3, ?4, ?5, ?6, ?7) on conflict do nothing""")
                .setParameter(1, studyId)
                .setParameter(2, basis)
                .setParameter(3, metric)
                .setParameter(4, score.left())
                .setParameter(5, score.right())
                .setParameter(6, score.mean())
                .setParameter(7, StoredJson.write(score.frames()))
                .executeUpdate();
    }

    private void describe(Work work, Reference source, Runner runner) {
        FeaturesTask.Result result = runner.features(work.plan.original(source, media::file));
        QuarkusTransaction.requiringNew()
                .run(() -> StoredFeatures.getEntityManager()
                        .createQuery(
                                "insert into StoredFeatures (studyId, basis, result) values (?1, ?2, ?3) on conflict do nothing")
                        .setParameter(1, work.studyId)
                        .setParameter(2, work.plan.basis(source))
                        .setParameter(3, StoredJson.write(result))
                        .executeUpdate());
    }

    /** Returns whether the work is still wanted. */
    private static boolean report(UUID id, WorkState state, double progress, @Nullable String message) {
        return QuarkusTransaction.requiringNew()
                        .call(() -> MetricRun.update(
                                "state = ?1, progress = ?2, message = ?3 where id = ?4", state, progress, message, id))
                > 0;
    }
}

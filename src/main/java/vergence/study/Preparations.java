package vergence.study;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import vergence.platform.Jobs;
import vergence.study.SourceStatus.State;

/** Keeps a draft's stimuli in step with its design and files. Changes need a transaction that has locked the study. */
@ApplicationScoped
class Preparations {
    private final Jobs jobs;
    private final Event<ClipsChanged> changed;
    private final MediaChecks checks;

    Preparations(Jobs jobs, Event<ClipsChanged> changed, MediaChecks checks) {
        this.checks = checks;
        this.changed = changed;
        this.jobs = jobs;
    }

    /** Drops what the design no longer asks for, and queues what it lacks. Sources that did not change are left alone. */
    void align(Study study) {
        Map<String, String> files = UploadedFile.mediaByPath(study.id);
        Map<String, SourcePlan> wanted = study.design().sources().stream()
                .filter(source -> files.keySet().containsAll(source.paths()))
                .collect(Collectors.toMap(Source::name, source -> new SourcePlan(study.design(), source, files)));
        for (Preparation existing : Preparation.<Preparation>list("studyId", study.id)) {
            SourcePlan plan = wanted.get(existing.source);
            if (plan != null && plan.fingerprint().equals(existing.plan)) {
                wanted.remove(existing.source);
            } else {
                forget(study, existing.source);
            }
        }
        for (Source source : study.design().sources()) {
            SourcePlan plan = wanted.get(source.name());
            if (plan != null) {
                begin(study, plan);
            }
        }
        changed.fire(new ClipsChanged(study));
    }

    void forget(Study study, String source) {
        Stimulus.delete("studyId = ?1 and source = ?2", study.id, source);
        Preparation.delete("studyId = ?1 and source = ?2", study.id, source);
    }

    List<SourceStatus> status(Study study) {
        Map<String, String> files = UploadedFile.mediaByPath(study.id);
        Map<String, Preparation> preparations = Preparation.<Preparation>list("studyId", study.id).stream()
                .collect(Collectors.toMap(preparation -> preparation.source, Function.identity()));
        Map<String, List<DamagedFile>> damaged = checks.damagedViews(study);
        return study.design().sources().stream()
                .map(source -> {
                    List<DamagedFile> views = damaged.get(source.name());
                    if (views != null) {
                        return underRepair(source, views);
                    }
                    Preparation work = preparations.get(source.name());
                    List<String> missing = source.paths().stream()
                            .filter(path -> !files.containsKey(path))
                            .toList();
                    return work == null
                            ? new SourceStatus(source, State.WAITING_FOR_FILES, 0, null, missing)
                            : new SourceStatus(source, work.state, work.progress, work.message, missing);
                })
                .toList();
    }

    private static SourceStatus underRepair(Source source, List<DamagedFile> views) {
        return views.stream()
                .filter(view -> view.failure() != null)
                .findFirst()
                .map(view -> new SourceStatus(
                        source, State.FAILED, 0, "A damaged view could not be encoded again.", List.of()))
                .orElseGet(() -> new SourceStatus(source, State.QUEUED, 0, null, List.of()));
    }

    static List<PlannedView> missingViews(SourcePlan plan) {
        return plan.views().stream()
                .filter(view -> View.count("recipe", plan.recipe(view)) == 0)
                .toList();
    }

    /** Every view of the plan must exist. */
    static void finish(Preparation preparation, SourcePlan plan) {
        for (PlannedStimulus planned : plan.stimuli()) {
            Stimulus stimulus = new Stimulus();
            stimulus.studyId = preparation.studyId;
            stimulus.name = planned.name();
            stimulus.source = planned.source();
            stimulus.condition = planned.condition().name();
            stimulus.reference = planned.condition().reference();
            stimulus.flat = planned.condition().flat() || planned.clip().mono();
            stimulus.training = planned.training();
            stimulus.caption = planned.caption();
            stimulus.leftView = View.findById(plan.recipe(planned.left()));
            stimulus.rightView = View.findById(plan.recipe(planned.right()));
            stimulus.persist();
        }
        preparation.state = State.READY;
        preparation.progress = 1;
    }

    private void begin(Study study, SourcePlan plan) {
        Preparation preparation = new Preparation();
        preparation.id = UUID.randomUUID();
        preparation.studyId = study.id;
        preparation.source = plan.source().name();
        preparation.plan = plan.fingerprint();
        preparation.state = State.QUEUED;
        preparation.persist();
        if (missingViews(plan).isEmpty()) {
            finish(preparation, plan);
        } else {
            jobs.enqueue(PrepareSourceJob.NAME, preparation.id.toString());
        }
    }
}

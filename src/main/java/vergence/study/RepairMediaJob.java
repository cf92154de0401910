package vergence.study;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.inject.Singleton;
import jakarta.persistence.LockModeType;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import vergence.platform.DamageRegister;
import vergence.platform.DamagedMediaException;
import vergence.platform.DurableFiles;
import vergence.platform.Job;
import vergence.platform.MediaStore;
import vergence.platform.MediaSweep;
import vergence.video.VideoException;

/** Checks one stored file. If it is damaged, a view is encoded again from its source, and a packed copy packed again. */
@Singleton
class RepairMediaJob implements Job {
    private record Remake(View view, SourcePlan plan, PlannedView planned) {}

    private final MediaStore media;
    private final MediaSweep sweep;
    private final PackedCopies packed;
    private final RepairOutcomes outcomes;

    RepairMediaJob(MediaStore media, MediaSweep sweep, PackedCopies packed, RepairOutcomes outcomes) {
        this.media = media;
        this.sweep = sweep;
        this.packed = packed;
        this.outcomes = outcomes;
    }

    @Override
    public String name() {
        return DamageRegister.REPAIR_JOB;
    }

    @Override
    public void run(String jobId) throws IOException {
        String id = DamageRegister.fileOfJob(jobId);
        if (media.verify(id).isEmpty()) {
            return;
        }
        if (media.mendFromCopy(id)) {
            outcomes.mended(id, "was damaged in the bucket, and was put back from a whole copy.");
            return;
        }
        // Different recipes can give the same bytes.
        List<View> views = QuarkusTransaction.requiringNew().call(() -> View.list("media", id));
        List<PackedPair> pairs = QuarkusTransaction.requiringNew().call(() -> PackedPair.list("media", id));
        for (View view : views) {
            Optional<Remake> remake = QuarkusTransaction.requiringNew().call(() -> planOrForget(view));
            if (remake.isPresent() && !encode(remake.get())) {
                return;
            }
        }
        packed.remake(pairs);
        if (!views.isEmpty() || !pairs.isEmpty()) {
            sweep.discardReplaced(id);
        }
        // Whatever is still damaged was not made here.
        outcomes.failed(id, "Upload the same file again.", null);
    }

    @Override
    public void giveUp(String jobId, Exception cause) {
        outcomes.failed(
                DamageRegister.fileOfJob(jobId), "The server could not make it again: " + cause.getMessage(), null);
    }

    /** By its stimulus and not by its recipe, which a later encoder would not arrive at. */
    private static Optional<Remake> planOrForget(View view) {
        Stimulus stimulus = Stimulus.find("leftView.recipe = ?1 or rightView.recipe = ?1", view.recipe)
                .firstResult();
        if (stimulus == null) {
            // It was only kept in case a design asks for it again.
            View.delete("recipe", view.recipe);
            return Optional.empty();
        }
        // With the study locked and the stimulus still there, the design and files are those that it was made from.
        Study study = Study.findById(stimulus.studyId, LockModeType.PESSIMISTIC_READ);
        if (study == null || Stimulus.count("id", stimulus.id) == 0) {
            return planOrForget(view);
        }
        SourcePlan plan = new SourcePlan(
                study.design(),
                study.design().source(stimulus.source).orElseThrow(),
                UploadedFile.mediaByPath(study.id));
        PlannedStimulus planned = plan.stimuli().stream()
                .filter(each -> each.name().equals(stimulus.name))
                .findFirst()
                .orElseThrow();
        boolean left = stimulus.leftView.recipe.equals(view.recipe);
        return Optional.of(new Remake(view, plan, left ? planned.left() : planned.right()));
    }

    /** Returns whether it could be. */
    private boolean encode(Remake remake) throws IOException {
        SourcePlan plan = remake.plan();
        Path folder = media.newScratchFolder();
        try {
            plan.encode(
                    List.of(remake.planned()),
                    path -> media.recheckedFile(
                            Objects.requireNonNull(plan.contents().get(path))),
                    folder,
                    share -> {},
                    (planned, encoded) -> outcomes.encoded(remake.view(), encoded));
            return true;
        } catch (DamagedMediaException damaged) {
            outcomes.failed(remake.view().media, plan.explain(damaged), damaged.id());
            return false;
        } catch (VideoException refusal) {
            outcomes.failed(remake.view().media, String.valueOf(refusal.getMessage()), null);
            return false;
        } finally {
            DurableFiles.deleteTree(folder);
        }
    }
}

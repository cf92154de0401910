package vergence.objective.cnn;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How far a run has come, and what it has found.
 *
 * @param curve the epochs so far of the model to keep
 * @param model its summary, once it is trained
 * @param heldOut the splits that are finished
 */
public record Standing(List<Epoch> curve, @Nullable TrainingSummary model, List<HeldOut> heldOut) {
    public static final Standing START = new Standing(List.of(), null, List.of());

    public record HeldOut(Split split, int keptEpoch, List<Tested> clips) {}

    /** A clip as scored by a model that never saw it. */
    public record Tested(TrainingPlan.RatedClip clip, Scores predicted) {}

    public int trainingsDone() {
        return (model == null ? 0 : 1) + heldOut.size();
    }

    public boolean completes(TrainingPlan plan) {
        return trainingsDone() == plan.trainings().size();
    }
}

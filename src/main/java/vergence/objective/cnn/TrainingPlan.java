package vergence.objective.cnn;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import vergence.video.VideoException;

/**
 * All that decides the outcome of a run, which trains a model to keep, one model for each split, or both.
 *
 * @param keepModel whether it starts with the model to keep
 */
public record TrainingPlan(List<RatedClip> clips, ScoreScale scale, Settings settings, boolean keepModel) {
    public static final int DEFAULT_EPOCHS = 50;

    /**
     * A clip with its label.
     *
     * @param name unlike that of any other clip
     */
    public record RatedClip(String name, String source, double score) {}

    /**
     * How long to train, and how to evaluate.
     *
     * @param epochs the most to train for; without it, only early stopping or {@link #DEFAULT_EPOCHS} ends training
     * @param cubes drawn for each epoch; without it, as many as there are, within limits
     * @param splits how many to evaluate on
     * @param splitByClip lets clips of one source fall on both sides, as the paper does
     */
    public record Settings(
            @Nullable Integer epochs, @Nullable Integer cubes, long seed, int splits, boolean splitByClip) {}

    /** Refuses a plan that cannot be carried out. */
    public TrainingPlan checked() {
        requireWithin("epochs", settings.epochs, 1, 10_000);
        requireWithin("cubes for an epoch", settings.cubes, Learner.BATCH, 262_144);
        requireWithin("splits", settings.splits, keepModel ? 0 : 1, 1000);
        if (!varies(clips)) {
            throw new VideoException(
                    "There is nothing to learn: training needs clips with at least two different scores.");
        }
        int count = groups().size();
        String have = (count == 1 ? "there is 1" : "there are " + count);
        if (count < Split.FEWEST && settings.splits > 0) {
            throw new VideoException(
                    "Evaluation needs 3 " + groupWord() + ", to train, validate and test on, and " + have + ".");
        }
        if (count < Split.FEWEST && settings.epochs == null) {
            throw new VideoException(
                    "Early stopping needs 3 " + groupWord() + ", so that one can be spared for validation, and " + have
                            + ". Set the number of epochs to train on everything.");
        }
        for (Split split : trainings()) {
            if (!varies(clips.stream()
                    .filter(clip -> split.training().contains(group(clip)))
                    .toList())) {
                throw new VideoException("There is nothing to learn from " + String.join(", ", split.training())
                        + " alone, where all clips have the same score. Add clips, or try another seed.");
            }
        }
        return this;
    }

    private static void requireWithin(String what, @Nullable Integer value, int least, int most) {
        if (value != null && (value < least || value > most)) {
            throw new VideoException(
                    "The number of " + what + " must be from " + least + " to " + most + ", and is " + value + ".");
        }
    }

    private static boolean varies(List<RatedClip> clips) {
        return clips.stream().mapToDouble(RatedClip::score).distinct().count() > 1;
    }

    /** In the order in which they run. The one for the model to keep has no test clips. */
    public List<Split> trainings() {
        List<Split> all = new ArrayList<>(keepModel ? List.of(Split.forModel(groups(), settings.seed)) : List.of());
        all.addAll(Split.forEvaluation(groups(), settings.splits, settings.seed));
        return all;
    }

    public int mostEpochs() {
        return settings.epochs == null ? DEFAULT_EPOCHS : settings.epochs;
    }

    public String groupWord() {
        return settings.splitByClip ? "clips" : "sources";
    }

    String group(RatedClip clip) {
        return settings.splitByClip ? clip.name : clip.source;
    }

    private List<String> groups() {
        return clips.stream().map(this::group).distinct().toList();
    }
}

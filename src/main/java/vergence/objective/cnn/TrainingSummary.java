package vergence.objective.cnn;

import java.util.List;
import vergence.video.Size;

/**
 * How a model came to be.
 *
 * @param sizes of the pictures that it learned from
 * @param keptEpoch the one whose weights the model has
 */
public record TrainingSummary(
        int clips,
        Split sources,
        List<Size> sizes,
        double lowestScore,
        double highestScore,
        long seed,
        int cubesPerEpoch,
        List<Epoch> epochs,
        int keptEpoch) {

    public String inWords() {
        String ran = epochs.size() + (epochs.size() == 1 ? " epoch" : " epochs") + " of " + cubesPerEpoch + " cubes";
        if (sources.validation().isEmpty()) {
            return "There was no source to spare for validation, so it trained on all " + clips + " clips for " + ran
                    + ", without early stopping. Nothing here shows how it does on other scenes.";
        }
        return "It trained on " + clips + " clips for " + ran + ", and kept epoch " + keptEpoch
                + ", which did best on the clips set aside for validation (" + String.join(", ", sources.validation())
                + ").";
    }
}

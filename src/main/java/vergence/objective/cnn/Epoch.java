package vergence.objective.cnn;

import org.jspecify.annotations.Nullable;

/** Mean squared errors of cubes, over the variance of the training clips' scores: always guessing their mean gives 1. */
public record Epoch(
        int number, double trainingLoss, @Nullable Double validationLoss) {}

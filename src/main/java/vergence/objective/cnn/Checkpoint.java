package vergence.objective.cnn;

import java.util.List;
import java.util.stream.Stream;

/**
 * One training between two epochs. Carrying on from here gives just what an unbroken run gives.
 *
 * @param best the weights after {@code bestEpoch}, which is the last one where nothing validates
 */
record Checkpoint(List<Epoch> epochs, Floats weights, Floats velocity, int bestEpoch, Floats best) {
    static Checkpoint first(long seed) {
        Floats weights = Part.initial(seed);
        return new Checkpoint(List.of(), weights, new Floats(new float[Part.LEARNED]), 0, weights);
    }

    Checkpoint after(Epoch epoch, Floats newWeights, Floats newVelocity) {
        Double loss = epoch.validationLoss();
        Double toBeat = bestEpoch == 0 ? null : epochs.get(bestEpoch - 1).validationLoss();
        boolean better = loss == null || toBeat == null || loss < toBeat;
        return new Checkpoint(
                Stream.concat(epochs.stream(), Stream.of(epoch)).toList(),
                newWeights,
                newVelocity,
                better ? epoch.number() : bestEpoch,
                better ? newWeights : best);
    }
}

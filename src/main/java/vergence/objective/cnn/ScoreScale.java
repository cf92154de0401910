package vergence.objective.cnn;

/**
 * What the scores that a model learned are.
 *
 * @param simulated whether they came from anything but people
 */
public record ScoreScale(String name, boolean higherIsBetter, boolean simulated) {}

package vergence.objective.cnn;

/**
 * A clip's score by each variant of the predictor, on the scale that it learned.
 *
 * @param fused the network with its segments weighted by motion, which is the score unless another is asked for
 * @param mean the network with all segments equal
 */
public record Scores(double fused, double mean, double svrFused, double svrMean) {}

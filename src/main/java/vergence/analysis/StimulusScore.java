package vergence.analysis;

import org.jspecify.annotations.Nullable;

/**
 * The score of one stimulus on one scale.
 *
 * @param n the raters whose values were averaged; the score needs one, and its spread two
 * @param ci95 the half-width of the 95% confidence interval, from Student's t
 */
public record StimulusScore(
        RatedStimulus stimulus,
        int n,
        @Nullable Double score,
        @Nullable Double sd,
        @Nullable Double ci95) {}

package vergence.analysis;

import org.jspecify.annotations.Nullable;

/**
 * The mean of several stimuli's scores.
 *
 * @param stimuli those of the group that have a score
 * @param n the raters behind them
 * @param ci95 the half-width of the 95% interval for these very stimuli under other raters; it needs two raters of each
 */
public record GroupScore(
        String name,
        int stimuli,
        int n,
        @Nullable Double score,
        @Nullable Double ci95) {}

package vergence.analysis;

import org.jspecify.annotations.Nullable;

/**
 * How well the raters who remain agree. Each figure needs two raters of the same stimuli.
 *
 * @param meanSd the mean over stimuli of the SD
 * @param meanSrocc the mean over raters of their Spearman correlation with the scores
 * @param meanPlcc the same with Pearson's correlation
 */
public record Agreement(
        @Nullable Double meanSd,
        @Nullable Double meanSrocc,
        @Nullable Double meanPlcc) {}

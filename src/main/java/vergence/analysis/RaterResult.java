package vergence.analysis;

import org.jspecify.annotations.Nullable;

/**
 * What became of one rater on one scale.
 *
 * @param n the ratings that the rater gave, repeats and references included
 * @param used the stimuli whose scores include this rater
 * @param rejected whether the screen or the crowd model rejected the rater; one whom the method cannot use is not rejected, but unused
 * @param reason why the rater was rejected, wholly or partly left out, or not screened
 * @param bias the mean offset of the rater's ratings from the MOS of all raters, in the units of the scale; under
 *     p910 and crowd, the model's estimate
 * @param inconsistency the SD (over n) of those offsets
 * @param srocc the Spearman correlation of the rater's values with the mean values, before screening
 * @param attentive under the crowd methods, the probability that the ratings follow the stimuli
 */
public record RaterResult(
        String rater,
        String group,
        int n,
        int used,
        boolean rejected,
        @Nullable String reason,
        @Nullable Double bias,
        @Nullable Double inconsistency,
        @Nullable Double srocc,
        @Nullable Double attentive) {}

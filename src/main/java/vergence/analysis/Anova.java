package vergence.analysis;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A one-way analysis of variance with Tukey-Kramer tests, on the values of the raters who remain.
 *
 * @param source the source whose stimuli are compared; empty if sources are, or if the stimuli name none
 * @param groups the conditions, or the stimuli where those are not named, or the sources
 * @param pairs each pair of groups once
 * @param reason why the test or its pairs are missing, if so
 */
public record Anova(
        String source,
        List<String> groups,
        @Nullable Double f,
        int dfBetween,
        int dfWithin,
        @Nullable Double p,
        List<Pair> pairs,
        @Nullable String reason) {

    /** The mean of {@code a} minus that of {@code b}, with a p that allows for all the pairs of this test. */
    public record Pair(
            String a, String b, double difference, @Nullable Double p) {}
}

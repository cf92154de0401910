package vergence.analysis;

import static vergence.analysis.Numbers.orNull;
import static vergence.analysis.Numbers.square;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Beta;
import org.jspecify.annotations.Nullable;

/** Works out a scale's {@link Anova}s. */
final class Significance {
    /** Pairs grow with the square of the groups, and nobody reads a larger grid. */
    private static final int MOST_GROUPS = 100;

    private static final int MOST_PAIRS = 200_000;

    private record Sample(String name, int n, double mean, double squares) {}

    private final ScoredScale scale;
    private final StimulusGroups groups;

    Significance(ScoredScale scale, StimulusGroups groups) {
        this.scale = scale;
        this.groups = groups;
    }

    List<Anova> withinSources() {
        // The prefix keeps the stimuli that name no source, as a group of their own.
        Collection<List<Integer>> sources =
                groups.members(stimulus -> ":" + stimulus.source()).values();
        boolean listPairs = sources.stream()
                        .mapToLong(List::size)
                        .filter(size -> size <= MOST_GROUPS)
                        .map(size -> size * (size - 1) / 2)
                        .sum()
                <= MOST_PAIRS;
        List<Anova> tests = new ArrayList<>();
        for (List<Integer> numbers : sources) {
            List<RatedStimulus> stimuli =
                    numbers.stream().map(scale.ratings.stimuli::get).toList();
            boolean named = stimuli.stream()
                            .map(RatedStimulus::condition)
                            .filter(name -> !name.isEmpty())
                            .distinct()
                            .count()
                    == stimuli.size();
            List<Sample> samples = new ArrayList<>();
            for (int i = 0; i < numbers.size(); i++) {
                samples.add(sample(
                        named ? stimuli.get(i).condition() : stimuli.get(i).name(), numbers.get(i)));
            }
            if (samples.size() > 1) {
                tests.add(test(stimuli.get(0).source(), samples, listPairs));
            }
        }
        return List.copyOf(tests);
    }

    @Nullable
    Anova betweenSources() {
        List<Sample> samples = new ArrayList<>();
        groups.members(RatedStimulus::source)
                .forEach((source, numbers) -> samples.add(pooled(
                        source,
                        numbers.stream().map(number -> sample(source, number)).toList())));
        return samples.size() < 2 ? null : test("", samples, true);
    }

    /** The sample's mean is the score, so that under a weighted method too the differences are those of the scores. */
    private Sample sample(String name, int stimulus) {
        int n = scale.moments.count(stimulus);
        return new Sample(name, n, scale.scores[stimulus], n < 2 ? 0 : (n - 1) * square(scale.moments.sd(stimulus)));
    }

    private static Sample pooled(String name, List<Sample> parts) {
        int n = parts.stream().mapToInt(Sample::n).sum();
        double mean = parts.stream().mapToDouble(part -> part.n * part.mean).sum() / n;
        return new Sample(
                name,
                n,
                mean,
                parts.stream()
                        .mapToDouble(part -> part.squares + part.n * square(part.mean - mean))
                        .sum());
    }

    private Anova test(String source, List<Sample> samples, boolean listPairs) {
        Sample all = pooled("", samples);
        int dfBetween = samples.size() - 1;
        int dfWithin = all.n - samples.size();
        double within = samples.stream().mapToDouble(Sample::squares).sum() / dfWithin;
        double between = samples.stream()
                        .mapToDouble(sample -> sample.n * square(sample.mean - all.mean))
                        .sum()
                / dfBetween;
        String reason = null;
        if (dfWithin == 0) {
            reason = "Each group has one value, so there is no error to test the differences against.";
        } else if (Numbers.negligible(Math.sqrt(within), all.mean)) {
            reason =
                    "The values within each group are all the same, so there is no error to test the differences against.";
        }
        boolean testable = reason == null;
        List<Anova.Pair> pairs = List.of();
        if (listPairs && samples.size() <= MOST_GROUPS) {
            pairs = new Pairs(samples, testable ? within : Double.NaN, dfWithin);
        } else if (testable) {
            reason = "There are too many pairs to list: the limits are " + MOST_GROUPS
                    + " groups in a test and 200,000 pairs on a scale.";
        }
        double f = between / within;
        return new Anova(
                source,
                samples.stream().map(Sample::name).toList(),
                testable ? orNull(f) : null,
                dfBetween,
                dfWithin,
                // The upper tail directly: one minus the distribution function would round small p to zero.
                testable
                        ? orNull(Beta.regularizedBeta(
                                dfWithin / (dfWithin + dfBetween * f), dfWithin / 2.0, dfBetween / 2.0))
                        : null,
                pairs,
                reason);
    }

    /** Each p is an integral, and most pages show few of them or none, so they are worked out when first read. */
    private static final class Pairs extends AbstractList<Anova.Pair> {
        private final List<Sample> samples;
        private final double variance;
        private final int freedom;
        private final double[] known;
        private @Nullable DoubleUnaryOperator tail;

        Pairs(List<Sample> samples, double variance, int freedom) {
            this.samples = samples;
            this.variance = variance;
            this.freedom = freedom;
            known = new double[samples.size() * (samples.size() - 1) / 2];
            Arrays.fill(known, Double.NaN);
        }

        @Override
        public int size() {
            return known.length;
        }

        @Override
        public synchronized Anova.Pair get(int index) {
            int first = 0;
            int second = Objects.checkIndex(index, known.length) + 1;
            while (second >= samples.size()) {
                first++;
                second -= samples.size() - first - 1;
            }
            Sample a = samples.get(first);
            Sample b = samples.get(second);
            double q = Math.abs(a.mean - b.mean) / Math.sqrt(variance / 2 * (1.0 / a.n + 1.0 / b.n));
            if (Double.isNaN(known[index]) && !Double.isNaN(q)) {
                // Pairs are read in order, and the table of the SD is not worth keeping after the last.
                DoubleUnaryOperator tails = tail != null
                        ? tail
                        : StudentizedRange.of(samples.size()).tails(freedom);
                tail = index == known.length - 1 ? null : tails;
                known[index] = tails.applyAsDouble(q);
            }
            return new Anova.Pair(a.name, b.name, a.mean - b.mean, orNull(known[index]));
        }
    }
}

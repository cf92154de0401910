package vergence.analysis;

import static vergence.analysis.Numbers.orNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Split-half reliability: how well the scores of two random halves of the remaining raters agree.
 *
 * @param splits the random splits that the correlations are averaged over
 * @param spearmanBrown 2r / (1 + r) of the Pearson correlation: what two whole panels of this size would reach
 */
public record Reliability(
        int splits,
        @Nullable Double plcc,
        @Nullable Double srocc,
        @Nullable Double spearmanBrown,
        @Nullable String reason) {
    private static final int SPLITS = 100;
    private static final long SEED = 910;

    static Reliability of(ScoredScale scale) {
        ValueMatrix values = scale.kept;
        // Sorted, so that the order of the ratings does not change the splits.
        List<Integer> raters = new ArrayList<>(IntStream.range(0, values.rows)
                .filter(rater -> values.count(rater) > 0)
                .boxed()
                .sorted(Comparator.comparing(scale.ratings.raters::get))
                .toList());
        Random random = new Random(SEED);
        int splits = 0;
        double pearson = 0;
        double spearman = 0;
        for (int split = 0; split < SPLITS; split++) {
            Collections.shuffle(raters, random);
            double[][] halves = new double[2][values.rows];
            for (int i = 0; i < raters.size(); i++) {
                halves[i % 2][raters.get(i)] = scale.weight[raters.get(i)];
            }
            double[] first = values.weightedMeans(halves[0]);
            double[] second = values.weightedMeans(halves[1]);
            int[] shared = IntStream.range(0, values.stimuli)
                    .filter(i -> !Double.isNaN(first[i] + second[i]))
                    .toArray();
            double[] x = IntStream.of(shared).mapToDouble(i -> first[i]).toArray();
            double[] y = IntStream.of(shared).mapToDouble(i -> second[i]).toArray();
            if (shared.length >= ScaleCorrelation.FEWEST_STIMULI && Numbers.varies(x) && Numbers.varies(y)) {
                splits++;
                pearson += Correlations.pearson(x, y);
                spearman += Correlations.spearman(x, y);
            }
        }
        if (splits == 0) {
            return new Reliability(
                    0,
                    null,
                    null,
                    null,
                    "Both halves of the raters must give differing scores to the same three or more stimuli.");
        }
        double r = pearson / splits;
        return new Reliability(
                splits,
                r,
                orNull(spearman / splits),
                r > 0 ? orNull(2 * r / (1 + r)) : null,
                r > 0 ? null : "The halves do not agree at all, so there is no reliability to step up.");
    }
}

package vergence.objective;

import java.util.Arrays;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/** Stimuli drawn with replacement. The draws depend only on how many stimuli there are, so two metrics' are paired. */
final class Bootstrap {
    static final int RESAMPLES = 1000;

    /** With fewer stimuli, resampling says more about the draw than about the metric. */
    static final int FEWEST = 10;

    private static final long SEED = 1;

    private Bootstrap() {}

    static double[] replicates(PairedScores data, ToDoubleFunction<PairedScores> figure) {
        Random random = new Random(SEED);
        return Stream.generate(() -> random.ints(data.size(), 0, data.size()).toArray())
                .limit(data.size() < FEWEST ? 0 : RESAMPLES)
                .mapToDouble(rows -> figure.applyAsDouble(data.rows(rows)))
                .toArray();
    }

    static Evaluation.@Nullable Estimate estimate(PairedScores data, ToDoubleFunction<PairedScores> figure) {
        double value = figure.applyAsDouble(data);
        return Double.isNaN(value) ? null : estimate(value, replicates(data, figure));
    }

    static Evaluation.Estimate estimate(double value, double[] replicates) {
        double[] defined = Arrays.stream(replicates).filter(Double::isFinite).toArray();
        return new Evaluation.Estimate(
                value,
                PairedScores.orNull(StatUtils.percentile(defined, 2.5)),
                PairedScores.orNull(StatUtils.percentile(defined, 97.5)));
    }

    /** Two-sided, for the hypothesis that a difference is zero. */
    static double p(double[] differences) {
        long notAbove = Arrays.stream(differences).filter(each -> each <= 0).count();
        long notBelow = Arrays.stream(differences).filter(each -> each >= 0).count();
        long defined = Arrays.stream(differences).filter(Double::isFinite).count();
        return Math.min(1, 2.0 * (Math.min(notAbove, notBelow) + 1) / (defined + 1));
    }
}

package vergence.analysis;

import static vergence.analysis.Numbers.orNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * A method composed with a screen.
 *
 * @param scaleTop the best rating that the scale allows, which {@link Method#ACR_HR} adds
 */
public record Scoring(Method method, Screen screen, double scaleTop) {

    /** Scores one scale. Ratings that are too few or too alike give nulls and reasons, never an exception. */
    public ScaleResult score(RatingTable table, String scale) {
        ScaleRatings ratings = table.scale(scale);
        Remarks remarks = new Remarks();
        Values all = new MethodValues(ratings, remarks).of(method, scaleTop);
        Moments before = new Moments(all);
        double[] correlations = correlations(all, before, Numbers::spearman);
        Screening.run(screen, all, before, correlations, remarks);

        Values kept = all.map((rater, stimulus, value) -> remarks.rejected(rater) ? Double.NaN : value);
        Moments after = new Moments(kept);
        List<StimulusScore> stimuli = stimuli(ratings, after);
        noteGaps(ratings, stimuli, kept, remarks);
        return new ScaleResult(
                scale,
                method,
                screen,
                stimuli,
                raters(ratings, kept, correlations, remarks),
                agreement(kept, after),
                remarks.notes());
    }

    private List<StimulusScore> stimuli(ScaleRatings ratings, Moments moments) {
        Map<Integer, Double> quantiles = new HashMap<>();
        List<StimulusScore> scores = new ArrayList<>();
        for (int number = 0; number < ratings.stimuli.size(); number++) {
            RatedStimulus stimulus = ratings.stimuli.get(number);
            if (stimulus.reference() && method.usesReferences()) {
                continue;
            }
            int n = moments.count(number);
            double t = n < 2
                    ? Double.NaN
                    : quantiles.computeIfAbsent(n - 1, df -> Numbers.student(df).inverseCumulativeProbability(0.975));
            double sd = moments.sd(number);
            scores.add(new StimulusScore(
                    stimulus, n, orNull(moments.means()[number]), orNull(sd), orNull(t * sd / Math.sqrt(n))));
        }
        return List.copyOf(scores);
    }

    private static List<RaterResult> raters(ScaleRatings ratings, Values kept, double[] correlations, Remarks remarks) {
        Values raw = ratings.byRater();
        Moments mos = new Moments(raw);
        int[] given = ratings.countsByRater();
        List<RaterResult> raters = new ArrayList<>();
        for (int rater = 0; rater < raw.rows; rater++) {
            double[] offsets = hasCompany(raw, mos, rater) ? raw.offsets(rater, mos.means()) : new double[0];
            raters.add(new RaterResult(
                    ratings.raters.get(rater),
                    ratings.groupOf(rater),
                    given[rater],
                    kept.count(rater),
                    remarks.rejected(rater),
                    remarks.reason(rater),
                    orNull(StatUtils.mean(offsets)),
                    offsets.length < 2 ? null : orNull(Math.sqrt(StatUtils.populationVariance(offsets))),
                    orNull(correlations[rater])));
        }
        return List.copyOf(raters);
    }

    private static Agreement agreement(Values values, Moments moments) {
        double[] sds =
                IntStream.range(0, values.stimuli).mapToDouble(moments::sd).toArray();
        return new Agreement(
                orNull(StatUtils.mean(Numbers.defined(sds))),
                orNull(StatUtils.mean(Numbers.defined(correlations(values, moments, Numbers::spearman)))),
                orNull(StatUtils.mean(Numbers.defined(correlations(values, moments, Numbers::pearson)))));
    }

    private static double[] correlations(
            Values values, Moments moments, ToDoubleBiFunction<double[], double[]> correlation) {
        return IntStream.range(0, values.rows)
                .mapToDouble(rater -> hasCompany(values, moments, rater)
                        ? correlation.applyAsDouble(values.row(rater), values.alongRow(rater, moments.means()))
                        : Double.NaN)
                .toArray();
    }

    /** A rater who shares no stimulus with anybody is the panel, and would seem to agree with it perfectly. */
    private static boolean hasCompany(Values values, Moments moments, int rater) {
        return IntStream.range(values.start(rater), values.end(rater))
                .anyMatch(cell -> moments.count(values.stimulus(cell)) > 1);
    }

    private static void noteGaps(ScaleRatings ratings, List<StimulusScore> stimuli, Values kept, Remarks remarks) {
        if (ratings.raters.size() == 0) {
            remarks.note("There are no ratings on this scale.");
            return;
        }
        if (kept.size() == 0) {
            remarks.note("There are no scores: every rater was left out or rejected, for the reasons listed.");
            return;
        }
        long unscored = stimuli.stream().filter(stimulus -> stimulus.n() == 0).count();
        long alone = stimuli.stream().filter(stimulus -> stimulus.n() == 1).count();
        if (unscored > 0) {
            remarks.note("No score for " + unscored + " of " + stimuli.size()
                    + " stimuli: all their ratings were left out or rejected.");
        }
        if (alone > 0) {
            remarks.note("No SD or confidence interval for " + alone + " of " + stimuli.size()
                    + " stimuli: these need two usable raters, and there is one.");
        }
    }
}

package vergence.analysis;

import static vergence.analysis.Numbers.orNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/** One scale after its method and screen have run: the scores, and the values behind them that comparisons need. */
final class ScoredScale {
    final ScaleRatings ratings;
    /** The values of the raters who remain. */
    final ValueMatrix kept;

    final Moments moments;
    final double[] weight;
    final double[] scores;

    private final Scoring scoring;
    private final RaterRemarks remarks = new RaterRemarks();
    private final PanelEstimate unscreened;
    private final PanelEstimate screened;
    private final double[] correlations;
    private final boolean screenRejected;

    ScoredScale(Scoring scoring, ScaleRatings ratings) {
        this.scoring = scoring;
        this.ratings = ratings;
        ValueMatrix values = scoring.method().toValues.apply(new MethodValues(ratings, scoring.scaleTop(), remarks));
        RaterRemarks ofFit = new RaterRemarks();
        unscreened = estimate(values, ofFit);
        ValueMatrix candidates = unscreened.values().without(ofFit::rejected);
        Moments before = new Moments(candidates);
        double[] means = candidates.weightedMeans(unscreened.weight());
        correlations = correlations(unscreened.values(), means, Correlations::spearman);
        double[] ofCandidates = correlations.clone();
        Arrays.setAll(ofCandidates, rater -> ofFit.rejected(rater) ? Double.NaN : correlations[rater]);
        new Screening(candidates, before, ofCandidates, remarks).run(scoring.screen());

        screenRejected = IntStream.range(0, values.rows).anyMatch(remarks::rejected);
        if (screenRejected) {
            screened = estimate(values.without(remarks::rejected), remarks);
        } else {
            screened = unscreened;
            remarks.addAll(ofFit);
        }
        kept = screenRejected ? screened.values().without(remarks::rejected) : candidates;
        moments = screenRejected ? new Moments(kept) : before;
        weight = screened.weight();
        scores = screenRejected ? kept.weightedMeans(weight) : means;
        noteGaps();
    }

    private PanelEstimate estimate(ValueMatrix values, RaterRemarks said) {
        return scoring.method().fit.apply(new PanelFits(values, ratings.byRater(), remarks::rejected, said));
    }

    /** The numbers of the stimuli that the method scores, whether or not any value is left for them. */
    int[] listed() {
        return IntStream.range(0, ratings.stimuli.size())
                .filter(number -> !(scoring.method().usesReferences()
                        && ratings.stimuli.get(number).reference()))
                .toArray();
    }

    ScaleResult result(String scale) {
        List<StimulusScore> stimuli = Arrays.stream(listed())
                .mapToObj(number -> new StimulusScore(
                        ratings.stimuli.get(number),
                        moments.count(number),
                        orNull(scores[number]),
                        orNull(moments.sd(number)),
                        moments.count(number) < 2 ? null : orNull(screened.ci95()[number])))
                .toList();
        return new ScaleResult(
                scale, scoring.method(), scoring.screen(), stimuli, raters(), agreement(), remarks.notes());
    }

    private List<RaterResult> raters() {
        ValueMatrix raw = ratings.byRater();
        boolean[] company = company(raw);
        int[] given = ratings.countsByRater();
        List<RaterResult> raters = new ArrayList<>();
        for (int rater = 0; rater < raw.rows; rater++) {
            // One whom the screen rejected is in the first fit only.
            PanelEstimate fit = Double.isNaN(screened.bias()[rater]) ? unscreened : screened;
            double attentive = screened.attentive()[rater];
            raters.add(new RaterResult(
                    ratings.raters.get(rater),
                    ratings.groupOf(rater),
                    given[rater],
                    kept.count(rater),
                    remarks.rejected(rater),
                    remarks.reason(rater),
                    company[rater] ? orNull(fit.bias()[rater]) : null,
                    company[rater] && raw.count(rater) > 1 ? orNull(fit.inconsistency()[rater]) : null,
                    orNull(correlations[rater]),
                    orNull(Double.isNaN(attentive) ? unscreened.attentive()[rater] : attentive)));
        }
        return List.copyOf(raters);
    }

    private Agreement agreement() {
        double[] spearman = screenRejected
                ? correlations(kept, scores, Correlations::spearman)
                : IntStream.range(0, kept.rows)
                        .filter(rater -> kept.count(rater) > 0)
                        .mapToDouble(rater -> correlations[rater])
                        .toArray();
        double[] sds = IntStream.range(0, kept.stimuli).mapToDouble(moments::sd).toArray();
        return new Agreement(
                orNull(Numbers.mean(Numbers.defined(sds))),
                orNull(Numbers.mean(Numbers.defined(spearman))),
                orNull(Numbers.mean(Numbers.defined(correlations(kept, scores, Correlations::pearson)))));
    }

    private static double[] correlations(
            ValueMatrix values, double[] means, ToDoubleBiFunction<double[], double[]> correlation) {
        boolean[] company = company(values);
        ValueMatrix scored = Arrays.stream(means).anyMatch(Double::isNaN)
                ? values.map((rater, stimulus, value) -> Double.isNaN(means[stimulus]) ? Double.NaN : value)
                : values;
        return IntStream.range(0, values.rows)
                .mapToDouble(rater -> company[rater]
                        ? correlation.applyAsDouble(scored.row(rater), scored.alongRow(rater, means))
                        : Double.NaN)
                .toArray();
    }

    /** A rater who shares no stimulus with anybody is the panel, and would seem to agree with it perfectly. */
    private static boolean[] company(ValueMatrix values) {
        double[] counts = values.totals(PanelEstimate.filled(values.rows, 1));
        boolean[] company = new boolean[values.rows];
        for (int rater = 0; rater < values.rows; rater++) {
            for (int cell = values.start(rater); cell < values.end(rater) && !company[rater]; cell++) {
                company[rater] = counts[values.stimulus(cell)] > 1;
            }
        }
        return company;
    }

    private void noteGaps() {
        if (ratings.raters.size() == 0) {
            remarks.note("There are no ratings on this scale.");
            return;
        }
        if (kept.size() == 0) {
            remarks.note("There are no scores: every rater was left out or rejected, for the reasons listed.");
            return;
        }
        int[] listed = listed();
        long unscored = Arrays.stream(listed)
                .filter(number -> moments.count(number) == 0)
                .count();
        long alone = Arrays.stream(listed)
                .filter(number -> moments.count(number) == 1)
                .count();
        if (unscored > 0) {
            remarks.note("No score for " + unscored + " of " + listed.length
                    + " stimuli: all their ratings were left out or rejected.");
        }
        if (alone > 0) {
            remarks.note("No SD or confidence interval for " + alone + " of " + listed.length
                    + " stimuli: these need two usable raters, and there is one.");
        }
    }
}

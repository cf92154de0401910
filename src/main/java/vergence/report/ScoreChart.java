package vergence.report;

import static java.util.Objects.requireNonNull;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import vergence.analysis.RatedStimulus;
import vergence.analysis.ScaleResult;
import vergence.analysis.StimulusScore;

/** One scale's scores with their confidence intervals: a column for each condition, a marker for each source. */
final class ScoreChart {
    private static final double NARROWEST = 480;
    private static final double HEIGHT = 280;
    private static final double MARKER_SPACING = 9;

    private ScoreChart() {}

    /** Empty if no stimulus has a score. */
    static Optional<String> draw(ScaleResult scale, boolean simulated) {
        List<StimulusScore> scores =
                scale.stimuli().stream().filter(score -> score.score() != null).toList();
        if (scores.isEmpty()) {
            return Optional.empty();
        }
        List<RatedStimulus> stimuli =
                scores.stream().map(StimulusScore::stimulus).toList();
        List<String> sources =
                stimuli.stream().map(RatedStimulus::source).distinct().toList();
        List<String> conditions =
                stimuli.stream().map(RatedStimulus::condition).distinct().toList();
        DoubleSummaryStatistics range = new DoubleSummaryStatistics();
        for (StimulusScore score : scores) {
            Double ci95 = score.ci95();
            double reach = ci95 == null ? 0 : ci95;
            range.accept(requireNonNull(score.score()) - reach);
            range.accept(requireNonNull(score.score()) + reach);
        }

        double column = Math.max(NARROWEST / conditions.size(), MARKER_SPACING * sources.size() + 16);
        // Slanted labels read better, but long ones would run off the left edge.
        double longest = Plot.longestLabel(conditions);
        int slant = 0.7 * longest > Plot.LEFT + column / 2 ? -90 : -45;
        double below = 44 + longest * Math.sin(Math.toRadians(-slant));
        String method = scale.method().id();
        Plot plot = new Plot(
                new Plot.Heading(
                        Svg.label(scale.scale()) + " by condition and source",
                        "Method " + method + ", screen " + scale.screen().id() + ". Bars are 95% confidence intervals.",
                        simulated),
                new Plot.Size(column * conditions.size(), HEIGHT, below),
                sources,
                Axis.covering(range),
                method + (scale.method().higherIsBetter() ? " (higher is better)" : " (higher is worse)"));
        for (int i = 0; i < conditions.size(); i++) {
            double right = Plot.LEFT + column * (i + 1);
            plot.svg.line(right, plot.top, right, plot.bottom, Svg.FAINT);
            plot.svg.text(Svg.label(conditions.get(i)), right - column / 2 + 4, plot.bottom + 14, "end", slant);
        }
        for (StimulusScore score : scores) {
            RatedStimulus stimulus = score.stimulus();
            double x = Plot.LEFT
                    + column * (conditions.indexOf(stimulus.condition()) + 0.5)
                    + MARKER_SPACING * (sources.indexOf(stimulus.source()) - (sources.size() - 1) / 2.0);
            drawScore(plot, score, x);
        }
        return Optional.of(plot.finish("Condition"));
    }

    private static void drawScore(Plot plot, StimulusScore score, double x) {
        String source = score.stimulus().source();
        double mean = requireNonNull(score.score());
        Double ci95 = score.ci95();
        String tooltip = score.stimulus().name() + ": " + Figures.fixed(mean, 2);
        if (ci95 != null) {
            double low = plot.y(mean - ci95);
            double high = plot.y(mean + ci95);
            plot.svg.line(x, low, x, high, plot.colour(source));
            plot.svg.line(x - 3, low, x + 3, low, plot.colour(source));
            plot.svg.line(x - 3, high, x + 3, high, plot.colour(source));
            tooltip += " ± " + Figures.fixed(ci95, 2);
        }
        plot.marker(source, x, plot.y(mean), tooltip);
    }
}

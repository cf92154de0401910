package vergence.report;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import vergence.analysis.RatedStimulus;
import vergence.analysis.Regression;
import vergence.analysis.ScaleResult;

/** A regression's predictions against the rated scores, which carry their confidence intervals. */
final class RegressionChart {
    private static final double SIDE = 380;

    private RegressionChart() {}

    /** Empty if there is no fit. {@code target} is the scale that the regression predicts. */
    static Optional<String> draw(Regression fit, ScaleResult target, boolean simulated) {
        if (fit.points().isEmpty()) {
            return Optional.empty();
        }
        Map<RatedStimulus, Double> reach = new HashMap<>();
        target.stimuli().forEach(score -> {
            Double ci95 = score.ci95();
            if (ci95 != null) {
                reach.put(score.stimulus(), ci95);
            }
        });
        // One range for both axes, so that a perfect prediction lies on the diagonal.
        Axis axis = Axis.covering(fit.points().stream()
                .flatMapToDouble(point -> {
                    double ci95 = reach.getOrDefault(point.stimulus(), 0.0);
                    return DoubleStream.of(point.predicted(), point.rated() - ci95, point.rated() + ci95);
                })
                .summaryStatistics());
        List<String> sources = fit.points().stream()
                .map(point -> point.stimulus().source())
                .distinct()
                .toList();
        String name = Svg.label(fit.target());
        Plot plot = new Plot(
                new Plot.Heading(
                        name + " predicted from " + String.join(" + ", fit.predictors()),
                        "R² " + Figures.fixed(fit.r2(), 3) + ", SROCC " + Figures.fixed(fit.srocc(), 3)
                                + ". Bars are 95% confidence intervals.",
                        simulated),
                new Plot.Size(SIDE, SIDE, 48),
                sources,
                axis,
                "Predicted " + name);
        for (double tick : axis.ticks()) {
            plot.svg.line(x(axis, tick), plot.top, x(axis, tick), plot.bottom, Svg.FAINT);
            plot.svg.text(axis.label(tick), x(axis, tick), plot.bottom + 17, "middle", 0);
        }
        plot.svg.line(Plot.LEFT, plot.bottom, Plot.LEFT + SIDE, plot.top, "#888888");
        for (Regression.Point point : fit.points()) {
            String source = point.stimulus().source();
            double y = plot.y(point.predicted());
            Double ci95 = reach.get(point.stimulus());
            if (ci95 != null) {
                plot.svg.line(x(axis, point.rated() - ci95), y, x(axis, point.rated() + ci95), y, plot.colour(source));
            }
            plot.marker(
                    source,
                    x(axis, point.rated()),
                    y,
                    point.stimulus().name() + ": rated " + Figures.fixed(point.rated(), 2) + ", predicted "
                            + Figures.fixed(point.predicted(), 2));
        }
        String unit = (target.method().higherIsBetter() ? "" : "100 − ")
                + target.method().id();
        return Optional.of(plot.finish(
                "Rated " + name + " (" + unit + ", screen " + target.screen().id() + ")"));
    }

    private static double x(Axis axis, double value) {
        return Plot.LEFT + SIDE * axis.share(value);
    }
}

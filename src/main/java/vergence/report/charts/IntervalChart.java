package vergence.report.charts;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import vergence.report.text.NumberText;

/** Scores with their confidence intervals: a column for each category, a marker for each series. */
public final class IntervalChart {
    private static final double NARROWEST = 400;

    /** Wider than this, a chart's text is too small once it is fitted to a page. */
    private static final double WIDEST = 1700;

    private static final double HEIGHT = 280;
    private static final double MARKER_SPACING = 9;

    public record Point(
            String category,
            String series,
            @Nullable Double score,
            @Nullable Double ci95,
            String name) {
        double reach() {
            return ci95 == null ? 0 : ci95;
        }

        double mean() {
            return Objects.requireNonNull(score);
        }
    }

    private IntervalChart() {}

    /** Empty if nothing has a score, or if there is too much to draw this way. */
    public static Optional<String> draw(Caption caption, String across, String up, List<Point> all) {
        List<Point> points = all.stream().filter(point -> point.score != null).toList();
        List<String> series = points.stream().map(Point::series).distinct().toList();
        List<String> categories =
                points.stream().map(Point::category).distinct().toList();
        double column = Math.max(NARROWEST / categories.size(), MARKER_SPACING * series.size() + 12);
        if (points.isEmpty() || series.size() > Plot.MOST_SERIES || column * categories.size() > WIDEST) {
            return Optional.empty();
        }
        // Slanted labels read better, but long ones would run off the left edge.
        double longest = Plot.longestLabel(categories);
        int slant = 0.7 * longest > Plot.LEFT + column / 2 ? -90 : -45;
        Axis axis = Axis.covering(points.stream()
                .flatMapToDouble(point -> DoubleStream.of(point.mean() - point.reach(), point.mean() + point.reach()))
                .summaryStatistics());
        var size = new Plot.Size(column * categories.size(), HEIGHT, 44 + longest * Math.sin(Math.toRadians(-slant)));
        Plot plot = new Plot(caption, size, series, axis, up);
        for (int i = 0; i < categories.size(); i++) {
            double right = Plot.LEFT + column * (i + 1);
            plot.svg.line(right, plot.top, right, plot.bottom, Svg.FAINT);
            plot.svg.text(Svg.label(categories.get(i)), right - column / 2 + 4, plot.bottom + 14, "end", slant);
        }
        for (Point point : points) {
            double x = Plot.LEFT
                    + column * (categories.indexOf(point.category) + 0.5)
                    + MARKER_SPACING * (series.indexOf(point.series) - (series.size() - 1) / 2.0);
            drawPoint(plot, point, x);
        }
        return Optional.of(plot.finish(across));
    }

    private static void drawPoint(Plot plot, Point point, double x) {
        if (point.ci95 != null) {
            double low = plot.y(point.mean() - point.reach());
            double high = plot.y(point.mean() + point.reach());
            plot.svg.line(x, low, x, high, plot.colour(point.series));
            plot.svg.line(x - 3, low, x + 3, low, plot.colour(point.series));
            plot.svg.line(x - 3, high, x + 3, high, plot.colour(point.series));
        }
        plot.marker(
                point.series,
                x,
                plot.y(point.mean()),
                point.name + ": " + NumberText.interval(point.score, point.ci95));
    }
}

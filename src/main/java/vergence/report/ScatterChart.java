package vergence.report;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import vergence.report.charts.Axis;
import vergence.report.charts.Caption;
import vergence.report.charts.Plot;
import vergence.report.charts.Svg;

/** Points on two axes, with intervals, a curve or a diagonal if wanted. */
public final class ScatterChart {
    private static final double WIDTH = 420;
    private static final double HEIGHT = 340;
    private static final int MOST_POINTS = 1000;
    private static final int CURVE_STEPS = 120;

    /**
     * One marker.
     *
     * @param series its entry in the legend; empty for none
     * @param xReach the half-width of its horizontal interval, as {@code yReach} is of the vertical one
     */
    public record Point(
            String series,
            double x,
            double y,
            @Nullable Double xReach,
            @Nullable Double yReach,
            String tooltip) {}

    private final Heading heading;
    private final String xName;
    private final String yName;
    private final List<Point> points = new ArrayList<>();
    private @Nullable DoubleUnaryOperator curve;
    private boolean diagonal;

    public ScatterChart(Heading heading, String xName, String yName) {
        this.heading = heading;
        this.xName = xName;
        this.yName = yName;
    }

    /** A point that is not finite, such as the PSNR of identical pictures, has no place and is left out. */
    public ScatterChart point(Point point) {
        if (Double.isFinite(point.x) && Double.isFinite(point.y)) {
            points.add(point);
        }
        return this;
    }

    public ScatterChart curve(DoubleUnaryOperator yOfX) {
        curve = yOfX;
        return this;
    }

    /** Gives both axes one range, and draws the line where they are equal. */
    public ScatterChart diagonal() {
        diagonal = true;
        return this;
    }

    /** Empty if there are no points. Of very many it draws an even sample, and says so. */
    public Optional<Chart> draw() {
        if (points.isEmpty()) {
            return Optional.empty();
        }
        int count = Math.min(points.size(), MOST_POINTS);
        List<Point> drawn = IntStream.range(0, count)
                .mapToObj(i -> points.get((int) ((long) i * (points.size() - 1) / Math.max(1, count - 1))))
                .toList();
        var xs = new DoubleSummaryStatistics();
        var ys = diagonal ? xs : new DoubleSummaryStatistics();
        for (Point point : drawn) {
            cover(xs, point.x, point.xReach);
            cover(ys, point.y, point.yReach);
        }
        Axis across = Axis.covering(xs);
        Caption caption = heading.caption();
        Plot plot = new Plot(
                count < points.size() ? caption.adding("Shows " + count + " of " + points.size() + ".") : caption,
                new Plot.Size(WIDTH, diagonal ? WIDTH : HEIGHT, 48),
                drawn.stream().map(Point::series).distinct().toList(),
                Axis.covering(ys),
                yName);
        for (double tick : across.ticks()) {
            plot.svg.line(x(across, tick), plot.top, x(across, tick), plot.bottom, Svg.FAINT);
            plot.svg.text(across.label(tick), x(across, tick), plot.bottom + 17, "middle", 0);
        }
        if (diagonal) {
            plot.svg.line(Plot.LEFT, plot.bottom, Plot.LEFT + WIDTH, plot.top, "#888888");
        }
        drawn.forEach(point -> drawPoint(plot, across, point));
        if (curve != null) {
            drawCurve(plot, across, curve, xs);
        }
        return Optional.of(heading.chart(plot.finish(xName)));
    }

    private static void cover(DoubleSummaryStatistics range, double value, @Nullable Double reach) {
        range.accept(reach == null ? value : value - reach);
        range.accept(reach == null ? value : value + reach);
    }

    private static void drawPoint(Plot plot, Axis across, Point point) {
        double x = x(across, point.x);
        double y = plot.y(point.y);
        String colour = plot.colour(point.series);
        if (point.xReach != null) {
            plot.svg.line(x(across, point.x - point.xReach), y, x(across, point.x + point.xReach), y, colour);
        }
        if (point.yReach != null) {
            plot.svg.line(x, plot.y(point.y - point.yReach), x, plot.y(point.y + point.yReach), colour);
        }
        plot.marker(point.series, x, y, point.tooltip);
    }

    /** Over the range of the points only, and broken where it leaves the plot. */
    private static void drawCurve(Plot plot, Axis across, DoubleUnaryOperator curve, DoubleSummaryStatistics xs) {
        StringBuilder path = new StringBuilder();
        boolean joined = false;
        for (int step = 0; step <= CURVE_STEPS; step++) {
            double value = xs.getMin() + (xs.getMax() - xs.getMin()) * step / CURVE_STEPS;
            double y = plot.y(curve.applyAsDouble(value));
            boolean inside = y >= plot.top && y <= plot.bottom;
            if (inside) {
                path.append(joined ? 'L' : 'M').append(Svg.pair(x(across, value), y));
            }
            joined = inside;
        }
        plot.svg.element("path", "", "d", path, "fill", "none", "stroke", Svg.INK, "stroke-width", 1.5);
    }

    private static double x(Axis axis, double value) {
        return Plot.LEFT + WIDTH * axis.share(value);
    }
}

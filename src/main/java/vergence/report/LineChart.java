package vergence.report;

import java.util.List;
import java.util.stream.DoubleStream;
import vergence.report.charts.Axis;
import vergence.report.charts.Plot;
import vergence.report.charts.Svg;
import vergence.report.text.NumberText;

/** Series over steps that count from 1, such as epochs, on a vertical axis that starts at zero. */
public final class LineChart {
    private static final double WIDTH = 420;
    private static final double HEIGHT = 260;
    private static final int MOST_TICKS = 10;
    private static final int MOST_MARKED = 60;

    /**
     * One line of the chart.
     *
     * @param values none is negative
     */
    public record Series(String name, List<Double> values) {}

    private LineChart() {}

    public static Chart draw(Heading heading, String across, String up, List<Series> series) {
        int steps = series.stream().mapToInt(each -> each.values.size()).max().orElse(1);
        Axis covering = Axis.covering(DoubleStream.concat(
                        DoubleStream.of(0),
                        series.stream().flatMap(each -> each.values.stream()).mapToDouble(Double::doubleValue))
                .summaryStatistics());
        Plot plot = new Plot(
                heading.caption(),
                new Plot.Size(WIDTH, HEIGHT, 48),
                series.stream().map(Series::name).toList(),
                new Axis(0, covering.last(), covering.step()),
                up);
        for (int step = 0; step < steps; step += (steps + MOST_TICKS - 1) / MOST_TICKS) {
            plot.svg.text(String.valueOf(step + 1), x(step, steps), plot.bottom + 17, "middle", 0);
        }
        for (Series each : series) {
            StringBuilder path = new StringBuilder();
            for (int step = 0; step < each.values.size(); step++) {
                double value = each.values.get(step);
                path.append(step == 0 ? 'M' : 'L').append(Svg.pair(x(step, steps), plot.y(value)));
                if (steps <= MOST_MARKED) {
                    plot.marker(
                            each.name,
                            x(step, steps),
                            plot.y(value),
                            each.name + ", " + (step + 1) + ": " + NumberText.fixed(value, 3));
                }
            }
            plot.svg.element(
                    "path", "", "d", path, "fill", "none", "stroke", plot.colour(each.name), "stroke-width", 1.5);
        }
        return heading.chart(plot.finish(across));
    }

    private static double x(int step, int steps) {
        return Plot.LEFT + WIDTH * (step + 0.5) / steps;
    }
}

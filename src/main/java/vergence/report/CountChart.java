package vergence.report;

import java.util.List;
import java.util.stream.DoubleStream;
import vergence.report.charts.Axis;
import vergence.report.charts.Plot;
import vergence.report.charts.Svg;

/** Counts as upright bars. */
public final class CountChart {
    private static final double WIDTH = 420;
    private static final double HEIGHT = 200;
    private static final double BAR_SHARE = 0.7;

    public record Bar(String label, int count) {}

    private CountChart() {}

    public static Chart draw(Heading heading, String across, String up, List<Bar> bars) {
        int most = bars.stream().mapToInt(Bar::count).max().orElse(0);
        // Steps of less than one would label the axis with fractions of a count.
        long step = Math.max(
                1,
                Math.round(Axis.covering(DoubleStream.of(0, most).summaryStatistics())
                        .step()));
        Axis axis = new Axis(0, most / step + 1, (double) step);
        double below = 44 + Plot.longestLabel(bars.stream().map(Bar::label).toList());
        Plot plot = new Plot(heading.caption(), new Plot.Size(WIDTH, HEIGHT, below), List.of(""), axis, up);
        double column = WIDTH / bars.size();
        for (int i = 0; i < bars.size(); i++) {
            Bar bar = bars.get(i);
            double middle = Plot.LEFT + column * (i + 0.5);
            double top = plot.y(bar.count);
            plot.svg.element(
                    "rect",
                    "",
                    "x",
                    middle - column * BAR_SHARE / 2,
                    "y",
                    top,
                    "width",
                    column * BAR_SHARE,
                    "height",
                    plot.bottom - top,
                    "fill",
                    plot.colour(""));
            plot.svg.text(String.valueOf(bar.count), middle, top - 4, "middle", 0);
            plot.svg.text(Svg.label(bar.label), middle + 4, plot.bottom + 8, "end", -90);
        }
        return heading.chart(plot.finish(across));
    }
}

package vergence.report.charts;

import java.util.List;

/** What charts with a vertical axis share: that axis, a legend of series, and the markers. */
public final class Plot {
    public static final double LEFT = 72;

    /** More series than this cannot be told apart, so all are drawn alike. */
    static final int MOST_SERIES = 14;

    /** Okabe and Ito's palette for colour-blind readers, without its yellow, which is faint on white. */
    private static final List<String> COLOURS =
            List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000");

    /** Circle, square, triangle, diamond, inverted triangle: series stay apart in black and white as well. */
    private static final List<String> SHAPES = List.of(
            "M-3.8 0a3.8 3.8 0 1 0 7.6 0a3.8 3.8 0 1 0-7.6 0z",
            "M-3.4-3.4h6.8v6.8h-6.8z",
            "M0-5l4.5 8h-9z",
            "M0-4.8l4.8 4.8-4.8 4.8-4.8-4.8z",
            "M0 5l4.5-8h-9z");

    private static final double LEGEND_ROW = 18;

    /** The size of the area inside the axes, and the room under it for the horizontal axis. */
    public record Size(double width, double height, double below) {}

    public final Svg svg;
    public final double top;
    public final double bottom;
    private final Size size;
    private final Axis vertical;
    private final List<String> series;

    public Plot(Caption caption, Size size, List<String> named, Axis vertical, String verticalName) {
        this.size = size;
        this.vertical = vertical;
        series = named.size() > MOST_SERIES || named.equals(List.of("")) ? List.of() : named;
        double entryWidth = 28 + longestLabel(series);
        int perRow = Math.max(1, (int) (size.width / entryWidth));
        top = Caption.HEIGHT + LEGEND_ROW * Math.ceil((double) series.size() / perRow);
        bottom = top + size.height;
        svg = caption.start(LEFT + size.width, bottom + size.below);
        for (int i = 0; i < series.size(); i++) {
            int row = i / perRow;
            double x = LEFT + 5 + entryWidth * (i % perRow);
            double y = Caption.HEIGHT + LEGEND_ROW * row;
            marker(series.get(i), x, y, series.get(i));
            svg.text(Svg.label(series.get(i)), x + 10, y + 4, "start", 0);
        }
        for (double tick : vertical.ticks()) {
            svg.line(LEFT, y(tick), LEFT + size.width, y(tick), Svg.FAINT);
            svg.text(vertical.label(tick), LEFT - 7, y(tick) + 4, "end", 0);
        }
        svg.text(verticalName, 22, (top + bottom) / 2, "middle", -90);
    }

    public static double longestLabel(List<String> names) {
        return Svg.CHARACTER_WIDTH
                * names.stream()
                        .mapToInt(name -> Svg.label(name).length())
                        .max()
                        .orElse(0);
    }

    public double y(double value) {
        return bottom - size.height * vertical.share(value);
    }

    public String colour(String name) {
        return COLOURS.get(Math.max(0, series.indexOf(name)) % COLOURS.size());
    }

    public void marker(String name, double x, double y, String tooltip) {
        String shape = SHAPES.get(Math.max(0, series.indexOf(name)) % SHAPES.size());
        svg.open("path", "d", shape, "transform", Svg.at(x, y), "fill", colour(name));
        svg.element("title", tooltip);
        svg.close("path");
    }

    public String finish(String horizontalName) {
        svg.line(LEFT, top, LEFT, bottom, Svg.INK);
        svg.line(LEFT, bottom, LEFT + size.width, bottom, Svg.INK);
        svg.text(horizontalName, LEFT + size.width / 2, bottom + size.below - 10, "middle", 0);
        return svg.finish();
    }
}

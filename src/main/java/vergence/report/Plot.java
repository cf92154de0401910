package vergence.report;

import java.util.List;

/** What the charts share: a heading, a legend of sources, a vertical axis and the markers. */
final class Plot {
    static final double LEFT = 72;

    /** Okabe and Ito's palette for colour-blind readers, without its yellow, which is faint on white. */
    private static final List<String> COLOURS =
            List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000");

    /** Circle, square, triangle, diamond, inverted triangle: sources stay apart in black and white as well. */
    private static final List<String> SHAPES = List.of(
            "M-3.8 0a3.8 3.8 0 1 0 7.6 0a3.8 3.8 0 1 0-7.6 0z",
            "M-3.4-3.4h6.8v6.8h-6.8z",
            "M0-5l4.5 8h-9z",
            "M0-4.8l4.8 4.8-4.8 4.8-4.8-4.8z",
            "M0 5l4.5-8h-9z");

    private static final double HEADING_HEIGHT = 58;
    private static final double LEGEND_ROW = 18;

    record Heading(String title, String subtitle, boolean simulated) {
        String markedTitle() {
            return simulated ? "SIMULATED: " + title : title;
        }
    }

    /** The size of the area inside the axes, and the room under it for the horizontal axis. */
    record Size(double width, double height, double below) {}

    final Svg svg;
    final double top;
    final double bottom;
    private final Size size;
    private final Axis vertical;
    private final List<String> sources;

    Plot(Heading heading, Size size, List<String> sources, Axis vertical, String verticalName) {
        this.size = size;
        this.vertical = vertical;
        this.sources = sources;
        double entryWidth = 28 + longestLabel(sources);
        int perRow = Math.max(1, (int) (size.width / entryWidth));
        top = HEADING_HEIGHT + LEGEND_ROW * Math.ceil((double) sources.size() / perRow);
        bottom = top + size.height;
        double headingWidth = Math.max(
                1.15 * Svg.CHARACTER_WIDTH * heading.markedTitle().length(),
                0.9 * Svg.CHARACTER_WIDTH * heading.subtitle().length());
        svg = new Svg(
                Math.max(LEFT + size.width, headingWidth) + 24,
                bottom + size.below,
                heading.markedTitle() + ". " + heading.subtitle());

        svg.element("text", heading.markedTitle(), "x", 12, "y", 21, "font-size", 14, "font-weight", "bold");
        svg.text(heading.subtitle(), 12, 39, "start", 0);
        for (int i = 0; i < sources.size(); i++) {
            int row = i / perRow;
            double x = LEFT + 5 + entryWidth * (i % perRow);
            double y = HEADING_HEIGHT + LEGEND_ROW * row;
            marker(sources.get(i), x, y, sources.get(i));
            svg.text(Svg.label(sources.get(i)), x + 10, y + 4, "start", 0);
        }
        for (double tick : vertical.ticks()) {
            svg.line(LEFT, y(tick), LEFT + size.width, y(tick), Svg.FAINT);
            svg.text(vertical.label(tick), LEFT - 7, y(tick) + 4, "end", 0);
        }
        svg.text(verticalName, 22, (top + bottom) / 2, "middle", -90);
    }

    static double longestLabel(List<String> names) {
        return Svg.CHARACTER_WIDTH
                * names.stream()
                        .mapToInt(name -> Svg.label(name).length())
                        .max()
                        .orElse(0);
    }

    double y(double value) {
        return bottom - size.height * vertical.share(value);
    }

    String colour(String source) {
        return COLOURS.get(sources.indexOf(source) % COLOURS.size());
    }

    void marker(String source, double x, double y, String tooltip) {
        String shape = SHAPES.get(sources.indexOf(source) % SHAPES.size());
        svg.open("path", "d", shape, "transform", Svg.at(x, y), "fill", colour(source));
        svg.element("title", tooltip);
        svg.close("path");
    }

    String finish(String horizontalName) {
        svg.line(LEFT, top, LEFT, bottom, Svg.INK);
        svg.line(LEFT, bottom, LEFT + size.width, bottom, Svg.INK);
        svg.text(horizontalName, LEFT + size.width / 2, bottom + size.below - 10, "middle", 0);
        return svg.finish();
    }
}

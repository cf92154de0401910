package vergence.report.charts;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import vergence.report.text.NumberText;

/** A labelled grid of coloured cells. Each also holds its figure or sign, so colour is never the only cue. */
public final class GridChart {
    public static final String BLUE = "#0072b2";
    public static final String ORANGE = "#d55e00";

    private static final double ROW_HEIGHT = 20;

    /**
     * One cell.
     *
     * @param strength of its colour, from 0 to 1
     */
    public record Cell(String text, String colour, double strength, String tooltip) {}

    private GridChart() {}

    public static String draw(
            Caption caption,
            List<String> rows,
            List<String> columns,
            double cellWidth,
            BiFunction<String, String, Optional<Cell>> cells) {
        double left = 20 + Plot.longestLabel(rows);
        boolean upright = Plot.longestLabel(columns) > cellWidth;
        double bottom = Caption.HEIGHT + ROW_HEIGHT * rows.size();
        Svg svg = caption.start(
                left + cellWidth * columns.size(), bottom + 24 + (upright ? Plot.longestLabel(columns) : 4));
        for (int column = 0; column < columns.size(); column++) {
            double x = left + cellWidth * (column + 0.5);
            String label = Svg.label(columns.get(column));
            if (upright) {
                svg.text(label, x + 4, bottom + 6, "end", -90);
            } else {
                svg.text(label, x, bottom + 16, "middle", 0);
            }
        }
        for (int row = 0; row < rows.size(); row++) {
            double y = Caption.HEIGHT + ROW_HEIGHT * row;
            svg.text(Svg.label(rows.get(row)), left - 6, y + 14, "end", 0);
            for (int column = 0; column < columns.size(); column++) {
                double x = left + cellWidth * column;
                cells.apply(rows.get(row), columns.get(column)).ifPresent(cell -> drawCell(svg, cell, x, y, cellWidth));
            }
        }
        return svg.finish();
    }

    private static void drawCell(Svg svg, Cell cell, double x, double y, double width) {
        svg.open("g");
        svg.element("title", cell.tooltip);
        // Kept light enough for dark text.
        String opacity = NumberText.fixed(0.06 + 0.54 * cell.strength, 2);
        svg.element("path", "", "d", Svg.box(x, y, width - 1, ROW_HEIGHT - 1), "fill", cell.colour, "opacity", opacity);
        if (!cell.text.isEmpty()) {
            svg.text(cell.text, x + width / 2, y + 14, "middle", 0);
        }
        svg.close("g");
    }
}

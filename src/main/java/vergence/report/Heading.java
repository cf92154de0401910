package vergence.report;

/**
 * What names a chart.
 *
 * @param name in addresses and file names: lower-case letters, digits and hyphens
 * @param subtitle one line on how to read it
 */
public record Heading(String name, String title, String subtitle, Marks marks) {
    /** The room that it takes at the top of a chart. */
    static final double HEIGHT = 58;

    Heading adding(String sentence) {
        return new Heading(name, title, (subtitle + " " + sentence).strip(), marks);
    }

    /** A new drawing under this heading, widened if the heading needs it. */
    Svg start(double width, double height) {
        String marked = marks.title(title);
        double needed = Svg.CHARACTER_WIDTH * Math.max(1.15 * marked.length(), 0.82 * subtitle.length());
        Svg svg = new Svg(Math.max(width, needed) + 24, height, marked + ". " + subtitle);
        svg.element("text", marked, "x", 12, "y", 21, "font-size", 14, "font-weight", "bold");
        svg.text(subtitle, 12, 39, "start", 0);
        return svg;
    }

    Chart finish(Svg svg) {
        return new Chart(name, title, svg.finish());
    }
}

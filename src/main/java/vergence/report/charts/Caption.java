package vergence.report.charts;

/** The two lines at the top of a chart. */
public record Caption(String title, String subtitle) {
    /** The room that it takes. */
    static final double HEIGHT = 58;

    public Caption adding(String sentence) {
        return new Caption(title, (subtitle + " " + sentence).strip());
    }

    /** A new drawing under this caption, widened if the caption needs it. */
    Svg start(double width, double height) {
        double needed = Svg.CHARACTER_WIDTH * Math.max(1.15 * title.length(), 0.82 * subtitle.length());
        Svg svg = new Svg(Math.max(width, needed) + 24, height, title + ". " + subtitle);
        svg.element("text", title, "x", 12, "y", 21, "font-size", 14, "font-weight", "bold");
        svg.text(subtitle, 12, 39, "start", 0);
        return svg;
    }
}

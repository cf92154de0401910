package vergence.report.charts;

import java.util.regex.Pattern;
import vergence.report.text.NumberText;

/** An SVG document being drawn. It uses presentation attributes only, so it looks the same inline and as a file. */
public final class Svg {
    public static final String INK = "#222222";
    public static final String FAINT = "#e2e2e2";

    /** A generous mean glyph width at the chart's font size; the server cannot know the reader's font. */
    static final double CHARACTER_WIDTH = 7.2;

    private static final int LONGEST_LABEL = 28;
    private static final Pattern NOT_XML =
            Pattern.compile("[^\\t\\n\\r\\x20-\\x{D7FF}\\x{E000}-\\x{FFFD}\\x{10000}-\\x{10FFFF}]");

    private final StringBuilder xml = new StringBuilder();

    Svg(double width, double height, String description) {
        open(
                "svg",
                "xmlns",
                "http://www.w3.org/2000/svg",
                "width",
                width,
                "height",
                height,
                "viewBox",
                "0 0 " + number(width) + " " + number(height),
                "role",
                "img",
                "font-family",
                "Helvetica, Arial, sans-serif",
                "font-size",
                12,
                "fill",
                INK);
        element("title", description);
        element("rect", "", "width", width, "height", height, "fill", "#ffffff");
    }

    /** Attributes are pairs of name and value. */
    void open(String name, Object... attributes) {
        xml.append('<').append(name);
        for (int i = 0; i < attributes.length; i += 2) {
            String value = attributes[i + 1] instanceof Double real ? number(real) : attributes[i + 1].toString();
            xml.append(' ')
                    .append(attributes[i])
                    .append("=\"")
                    .append(escape(value))
                    .append('"');
        }
        xml.append('>');
    }

    void close(String name) {
        xml.append("</").append(name).append(">\n");
    }

    public void element(String name, String text, Object... attributes) {
        open(name, attributes);
        xml.append(escape(text));
        close(name);
    }

    public void line(double x1, double y1, double x2, double y2, String colour) {
        element("line", "", "x1", x1, "y1", y1, "x2", x2, "y2", y2, "stroke", colour);
    }

    public void text(String text, double x, double y, String anchor, int degrees) {
        element(
                "text",
                text,
                "text-anchor",
                anchor,
                "transform",
                at(x, y) + (degrees == 0 ? "" : " rotate(" + degrees + ")"));
    }

    String finish() {
        close("svg");
        return xml.toString();
    }

    static String at(double x, double y) {
        return "translate(" + pair(x, y) + ")";
    }

    public static String pair(double x, double y) {
        return number(x) + " " + number(y);
    }

    /** A rectangle, as part of a path. */
    static String box(double x, double y, double width, double height) {
        return "M" + pair(x, y) + "h" + number(width) + "v" + number(height) + "h" + number(-width) + "z";
    }

    /** Shortens a long name in the middle, as names tend to differ at their ends. */
    public static String label(String name) {
        int[] characters = name.codePoints().toArray();
        int half = LONGEST_LABEL / 2;
        return characters.length <= LONGEST_LABEL
                ? name
                : new String(characters, 0, half - 1) + "…" + new String(characters, characters.length - half, half);
    }

    private static String number(double value) {
        return NumberText.fixed(value, 1);
    }

    /** Serves HTML as well, in text and in double-quoted attributes. */
    public static String escape(String text) {
        return NOT_XML.matcher(text)
                .replaceAll("\uFFFD")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }
}

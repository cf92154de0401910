package vergence.report;

import static vergence.report.charts.Svg.escape;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Sections as HTML, for the pages and for the report, which is also written where no server or Qute runs. */
final class SectionHtml {
    /**
     * Where downloads come from.
     *
     * @param stem begins the name of each downloaded file; empty where the server names them
     */
    record Links(String stem, Function<Chart, String> chart, BiFunction<Table, TableFormat, String> table) {}

    private final StringBuilder html = new StringBuilder();
    private final Links links;
    private final boolean folds;

    private SectionHtml(Links links, boolean folds) {
        this.links = links;
        this.folds = folds;
    }

    /** For a page whose downloads are under the address {@code base}. */
    static String served(List<Section> sections, String base, String query) {
        Links links = new Links(
                "",
                chart -> base + "/charts/" + chart.name() + ".svg" + query,
                (table, format) -> base + "/tables/" + table.name() + "." + format.extension + query);
        return new SectionHtml(links, true).of(sections);
    }

    /** With nothing folded, since a closed fold does not print. */
    static String unfolded(List<Section> sections, Links links) {
        return new SectionHtml(links, false).of(sections);
    }

    private String of(List<Section> sections) {
        for (Section section : sections) {
            html.append("<section class=\"card\" id=\"")
                    .append(escape(section.id()))
                    .append("\">");
            element("h2", "", section.heading());
            section.blocks().forEach(this::block);
            html.append("</section>\n");
        }
        return html.toString();
    }

    private void block(Block block) {
        if (block instanceof Table table) {
            table(table);
        } else if (block instanceof Chart chart) {
            html.append("<figure class=\"chart\">").append(chart.svg()).append("<figcaption class=\"get\">");
            link(links.chart.apply(chart), chart.name() + ".svg", "SVG", chart.title());
            html.append("</figcaption></figure>\n");
        } else if (block instanceof Block.Text text) {
            String style = switch (text.tone()) {
                case PLAIN -> "";
                case MUTED -> " class=\"muted\"";
                case NOTICE -> " class=\"notice\"";
            };
            element("p", style, text.text());
        } else if (block instanceof Block.Fold fold) {
            html.append(!folds ? "<div>" : fold.open() ? "<details open>" : "<details>");
            element(folds ? "summary" : "h3", "", fold.summary());
            fold.blocks().forEach(this::block);
            html.append(folds ? "</details>\n" : "</div>\n");
        } else if (block instanceof Block.Row row) {
            html.append("<div class=\"beside\">");
            row.blocks().forEach(this::block);
            html.append("</div>\n");
        }
    }

    private void table(Table table) {
        html.append("<div class=\"sheet\"><table>");
        element("caption", "", table.title());
        html.append("<thead><tr>");
        table.header().forEach(header -> element("th", " scope=\"col\"" + alignment(header), header.text()));
        html.append("</tr></thead><tbody>\n");
        int size = table.rows().size();
        for (List<Table.Cell> row : table.rows().subList(0, Math.min(size, table.shown()))) {
            html.append("<tr>");
            element(
                    "th",
                    " scope=\"row\"" + alignment(table.header().get(0)),
                    row.get(0).text());
            for (int column = 1; column < row.size(); column++) {
                element(
                        "td",
                        alignment(table.header().get(column)),
                        row.get(column).text());
            }
            html.append("</tr>\n");
        }
        html.append("</tbody></table>");
        if (size > table.shown()) {
            element(
                    "p",
                    " class=\"muted\"",
                    "The first " + table.shown() + " of " + size + " rows. The downloads hold all.");
        }
        html.append("<p class=\"get\">");
        for (TableFormat format : TableFormat.values()) {
            link(links.table.apply(table, format), table.name() + "." + format.extension, format.label, table.title());
        }
        html.append("</p></div>\n");
    }

    private static String alignment(Table.Header header) {
        return header.number() ? " class=\"number\"" : "";
    }

    private void link(String address, String file, String format, String title) {
        String download = links.stem.isEmpty() ? "" : " download=\"" + escape(links.stem + "-" + file) + "\"";
        String label = escape("Download " + title + " as " + format);
        element("a", " href=\"" + escape(address) + "\"" + download + " aria-label=\"" + label + "\"", format);
    }

    private void element(String name, String attributes, String text) {
        html.append('<').append(name).append(attributes).append('>').append(escape(text));
        html.append("</").append(name).append('>');
    }
}

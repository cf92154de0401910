package vergence.report;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Sections as HTML, for the pages and for the report. The markup is in {@code report/sections.html} and {@code
 * report/block.html}, which know this as {@code html} and call its public methods.
 *
 * @param folds whether detail may be folded away, which it may not in a report, since a closed fold does not print
 * @param stem begins the name of each downloaded file; empty where the server names them
 */
record SectionHtml(
        boolean folds,
        String stem,
        Function<Chart, String> chartAddress,
        BiFunction<Table, TableFormat, String> tableAddress) {

    /**
     * A link to a download.
     *
     * @param address made as it is written, since in a report it holds the whole file
     * @param fileName empty where the server names the file
     */
    record Link(Supplier<String> address, String fileName, String format) {}

    /** For a page whose downloads are under the address {@code base}. */
    static String served(List<Section> sections, String base, String query) {
        var html = new SectionHtml(
                true,
                "",
                chart -> base + "/charts/" + chart.name() + ".svg" + query,
                (table, format) -> base + "/tables/" + table.name() + "." + format.extension + query);
        return ReportTemplates.named("sections")
                .data("sections", sections)
                .data("html", html)
                .render();
    }

    public String kind(Block block) {
        return block.getClass().getSimpleName();
    }

    public List<List<Table.Cell>> shownRows(Table table) {
        return table.rows().subList(0, Math.min(table.rows().size(), table.shown()));
    }

    public List<Link> chartLinks(Chart chart) {
        return List.of(new Link(() -> chartAddress.apply(chart), fileName(chart.name(), "svg"), "SVG"));
    }

    public List<Link> tableLinks(Table table) {
        return Arrays.stream(TableFormat.values())
                .map(format -> new Link(
                        () -> tableAddress.apply(table, format),
                        fileName(table.name(), format.extension),
                        format.label))
                .toList();
    }

    private String fileName(String name, String extension) {
        return stem.isEmpty() ? "" : stem + "-" + name + "." + extension;
    }
}

package vergence.report;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * Sections as HTML, for the pages and for the report. The markup is in {@code report/sections.html} and {@code
 * report/block.html}, which know this as {@code html} and call its public methods.
 *
 * @param folds whether detail may be folded away, which it may not in a report, since a closed fold does not print
 * @param stem begins the name of each downloaded file; empty where the server names them
 * @param packs which blocks' downloads are gzip files
 */
record SectionHtml(
        boolean folds,
        String stem,
        PageBudget budget,
        Predicate<Block> packs,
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
                new PageBudget(sections),
                block -> false,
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
        return table.rows().subList(0, budget.rowsOf(table));
    }

    public int shownCount(Table table) {
        return budget.rowsOf(table);
    }

    public boolean isInline(Chart chart) {
        return budget.fits(chart);
    }

    public boolean waitsForAClick(Chart chart) {
        return budget.waitsForAClick(chart);
    }

    public String address(Chart chart) {
        return chartAddress.apply(chart);
    }

    public List<Link> chartLinks(Chart chart) {
        return List.of(link(chart, () -> chartAddress.apply(chart), chart.name() + ".svg", "SVG"));
    }

    public List<Link> tableLinks(Table table) {
        return Arrays.stream(TableFormat.values())
                .map(format -> link(
                        table,
                        () -> tableAddress.apply(table, format),
                        table.name() + "." + format.extension,
                        format.label))
                .toList();
    }

    private Link link(Block block, Supplier<String> address, String name, String format) {
        boolean packed = packs.test(block);
        return new Link(
                address,
                stem.isEmpty() ? "" : stem + "-" + name + (packed ? ".gz" : ""),
                packed ? format + " (gzip)" : format);
    }
}

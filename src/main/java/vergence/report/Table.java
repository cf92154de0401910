package vergence.report;

import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import vergence.report.text.NumberText;

/**
 * A table for people to read. The first cell of each row names the row.
 *
 * @param name in addresses and file names: lower-case letters, digits and hyphens
 * @param shown how many rows a page or the report shows; downloads hold all
 */
public record Table(String name, String title, List<Header> header, List<List<Cell>> rows, int shown) implements Block {
    private static final int MOST_SHOWN = 200;

    public record Header(String text, boolean number) {}

    /**
     * What a cell shows.
     *
     * @param value the number behind the rounded text, for CSV
     */
    public record Cell(String text, @Nullable Number value) {}

    public record Column<R>(Header header, Function<R, Cell> cell) {}

    public static <R> Column<R> text(String heading, Function<R, @Nullable String> text) {
        return new Column<>(new Header(heading, false), row -> new Cell(Objects.toString(text.apply(row), ""), null));
    }

    public static <R> Column<R> number(String heading, int decimals, Function<R, @Nullable Double> value) {
        return new Column<>(
                new Header(heading, true),
                row -> new Cell(NumberText.fixed(value.apply(row), decimals), value.apply(row)));
    }

    public static <R> Column<R> count(String heading, ToIntFunction<R> count) {
        return new Column<>(
                new Header(heading, true),
                row -> new Cell(String.valueOf(count.applyAsInt(row)), count.applyAsInt(row)));
    }

    public static <R> Column<R> p(String heading, Function<R, @Nullable Double> p) {
        return new Column<>(new Header(heading, true), row -> new Cell(NumberText.p(p.apply(row)), p.apply(row)));
    }

    /** Rows are made as they are read, since a page shows only the first few of a long table. */
    public static <R> Table of(String name, String title, List<R> items, List<Column<R>> columns) {
        return new Table(
                name,
                title,
                columns.stream().map(Column::header).toList(),
                new AbstractList<>() {
                    @Override
                    public List<Cell> get(int row) {
                        return columns.stream()
                                .map(column -> column.cell.apply(items.get(row)))
                                .toList();
                    }

                    @Override
                    public int size() {
                        return items.size();
                    }
                },
                MOST_SHOWN);
    }

    /** For a table that is there to be downloaded rather than read. */
    public Table showing(int first) {
        return new Table(name, title, header, rows, first);
    }

    /** Without the columns that say nothing in any row, such as the source in a file that names none. */
    static <R> Table compact(String name, String title, List<R> items, List<Column<R>> columns) {
        List<Column<R>> filled = columns.stream()
                .filter(column -> column.header.number
                        || items.stream()
                                .anyMatch(item -> !column.cell.apply(item).text.isEmpty()))
                .toList();
        return of(name, title, items, filled);
    }
}

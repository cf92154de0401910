package vergence.report;

import java.util.List;
import java.util.function.Function;

/** A table of text for people to read. The first cell of each row names the row. */
public record Table(List<Cell> header, List<List<Cell>> rows) {
    public record Cell(String text, boolean number) {}

    record Column<R>(String heading, boolean number, Function<R, String> cell) {}

    static <R> Column<R> text(String heading, Function<R, String> cell) {
        return new Column<>(heading, false, cell);
    }

    static <R> Column<R> number(String heading, Function<R, String> cell) {
        return new Column<>(heading, true, cell);
    }

    static <R> Table of(List<R> items, List<Column<R>> columns) {
        return new Table(
                columns.stream()
                        .map(column -> new Cell(column.heading, column.number))
                        .toList(),
                items.stream()
                        .map(item -> columns.stream()
                                .map(column -> new Cell(column.cell.apply(item), column.number))
                                .toList())
                        .toList());
    }
}

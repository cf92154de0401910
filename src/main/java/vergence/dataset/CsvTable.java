package vergence.dataset;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;

/** The columns of a CSV file. Each is declared with its type, so that no text column can miss the formula guard. */
public final class CsvTable<R> {
    /** A column as a Frictionless table schema describes it. */
    record Field(String name, String type) {}

    private final List<Field> fields = new ArrayList<>();
    private final List<Function<R, String>> cells = new ArrayList<>();

    /** The text as it must stand in any file that a spreadsheet may open. */
    public static String asCell(String text) {
        return SpreadsheetText.guard(text);
    }

    public CsvTable<R> text(String name, Function<R, @Nullable String> value) {
        return column(name, "string", value, SpreadsheetText::guard);
    }

    /** Written with every digit that it takes to read the same number back, and without an exponent. */
    public CsvTable<R> number(String name, Function<R, @Nullable Number> value) {
        return column(
                name,
                "number",
                value,
                number -> Double.isFinite(number.doubleValue())
                        ? new BigDecimal(number.toString()).stripTrailingZeros().toPlainString()
                        : "");
    }

    public CsvTable<R> integer(String name, Function<R, @Nullable Number> value) {
        return column(name, "integer", value, number -> String.valueOf(number.longValue()));
    }

    public CsvTable<R> flag(String name, Function<R, @Nullable Boolean> value) {
        return column(name, "boolean", value, String::valueOf);
    }

    /** To the second: not every reader of a table schema takes fractions. */
    public CsvTable<R> time(String name, Function<R, @Nullable Instant> value) {
        return column(
                name,
                "datetime",
                value,
                time -> time.truncatedTo(ChronoUnit.SECONDS).toString());
    }

    /** Users name some columns, so a name is guarded like a cell, and numbered if it is taken. */
    private <V> CsvTable<R> column(String name, String type, Function<R, @Nullable V> value, Function<V, String> text) {
        List<String> taken = fields.stream().map(Field::name).toList();
        String free = SpreadsheetText.guard(name);
        for (int number = 2; taken.contains(free); number++) {
            free = SpreadsheetText.guard(name) + "_" + number;
        }
        fields.add(new Field(free, type));
        cells.add(row -> {
            V cell = value.apply(row);
            return cell == null ? "" : text.apply(cell);
        });
        return this;
    }

    List<Field> fields() {
        return List.copyOf(fields);
    }

    public void write(Iterable<R> rows, Appendable out) throws IOException {
        rows.forEach(start(out));
    }

    /** Writes the header, and returns what writes each row. That throws {@link UncheckedIOException} if it cannot. */
    public Consumer<R> start(Appendable out) throws IOException {
        CSVFormat.RFC4180.printRecord(out, fields.stream().map(Field::name).toArray());
        return row -> {
            try {
                CSVFormat.RFC4180.printRecord(
                        out, cells.stream().map(cell -> cell.apply(row)).toArray());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        };
    }
}

package vergence.dataset;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;

/** The columns of a CSV file. Each is declared with its type, so that no text column can miss the formula guard. */
final class CsvTable<R> {
    private final List<String> names = new ArrayList<>();
    private final List<Function<R, String>> cells = new ArrayList<>();

    CsvTable<R> text(String name, Function<R, @Nullable String> value) {
        return column(name, row -> {
            String text = value.apply(row);
            return text == null ? "" : SpreadsheetText.guard(text);
        });
    }

    /** Written with every digit that it takes to read the same number back, and without an exponent. */
    CsvTable<R> number(String name, Function<R, @Nullable Number> value) {
        return column(name, row -> {
            Number number = value.apply(row);
            return number == null
                    ? ""
                    : new BigDecimal(number.toString()).stripTrailingZeros().toPlainString();
        });
    }

    CsvTable<R> flag(String name, Predicate<R> value) {
        return column(name, row -> String.valueOf(value.test(row)));
    }

    private CsvTable<R> column(String name, Function<R, String> cell) {
        names.add(name);
        cells.add(cell);
        return this;
    }

    void write(Iterable<R> rows, Appendable out) throws IOException {
        writeHeader(out);
        for (R row : rows) {
            writeRow(row, out);
        }
    }

    void writeHeader(Appendable out) throws IOException {
        CSVFormat.RFC4180.printRecord(out, names.toArray());
    }

    void writeRow(R row, Appendable out) throws IOException {
        CSVFormat.RFC4180.printRecord(
                out, cells.stream().map(cell -> cell.apply(row)).toArray());
    }
}

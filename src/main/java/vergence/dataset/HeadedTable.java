package vergence.dataset;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import vergence.dataset.RowSource.Row;

/** Rows under their header, which may have titles above it. */
final class HeadedTable {
    private static final int SAMPLE_ROWS = 200;

    /** Very wide rows make do with a smaller sample. */
    private static final long SAMPLE_BYTES = 32_000_000;

    private static final int FEWEST_SAMPLE_ROWS = 4;
    private static final int MOST_TITLE_ROWS = 30;
    private static final int LISTED_COLUMNS = 20;

    /** A column with no heading has an empty one. */
    final List<String> headings;

    /** The first rows under the header, to judge the columns by. {@link #next} gives them too. */
    final List<Row> sample;

    private final RowSource rows;
    private final Row header;
    private final List<String> keys;
    private final Deque<Row> pending;

    /** {@code certain} knows a header by its headings; failing that, the header is found by its shape. */
    HeadedTable(RowSource rows, Predicate<Row> certain, ReadingNotes notes) throws IOException {
        this.rows = rows;
        List<Row> first = new ArrayList<>();
        long bytes = 0;
        for (Row row;
                first.size() < (bytes < SAMPLE_BYTES ? SAMPLE_ROWS : FEWEST_SAMPLE_ROWS)
                        && (row = rows.next()) != null; ) {
            first.add(row);
            bytes += KeptText.bytes(row.cells());
        }
        if (first.isEmpty()) {
            throw new RatingFileException("the file is empty.");
        }
        int at = IntStream.range(0, Math.min(MOST_TITLE_ROWS, first.size()))
                .filter(i -> certain.test(first.get(i)))
                .findFirst()
                .orElseGet(() -> byShape(first));
        header = first.get(at);
        if (at > 0) {
            notes.add("The headings are in row " + header.number() + ". What is above it was left out as a title.");
        }
        headings = Arrays.stream(header.cells()).map(CellText::unguarded).toList();
        keys = headings.stream().map(CellText::key).toList();
        sample = first.subList(at + 1, first.size());
        pending = new ArrayDeque<>(sample);
    }

    /** The first row that is more than half as full as any, or the last of several rows of words. */
    private static int byShape(List<Row> rows) {
        int fullest = rows.stream().mapToInt(Row::filled).max().orElse(0);
        if (fullest == 2 && rows.size() > 1 && headsOneColumnBesideNames(rows.get(0), rows.get(1))) {
            return 0;
        }
        int at = 0;
        while (rows.get(at).filled() * 2 <= fullest) {
            at++;
        }
        while (at + 2 < rows.size()
                && at < MOST_TITLE_ROWS
                && onlyWords(rows.get(at + 1))
                && rows.get(at + 1).filled() > rows.get(at).filled()) {
            at++;
        }
        return at;
    }

    /** As pandas and R write one column with its index, which has no heading. */
    private static boolean headsOneColumnBesideNames(Row first, Row second) {
        return first.cell(0).isEmpty()
                && CellText.isText(first.cell(1))
                && !second.cell(0).isEmpty()
                && CellText.isNumber(second.cell(1));
    }

    private static boolean onlyWords(Row row) {
        return Arrays.stream(row.cells()).allMatch(cell -> cell.isEmpty() || CellText.isText(cell));
    }

    /** The next row, passing over the copies of the header that joining files leaves. */
    @Nullable
    Row next() throws IOException {
        Row row;
        do {
            row = pending.isEmpty() ? rows.next() : pending.poll();
        } while (row != null && Arrays.equals(row.cells(), header.cells()));
        for (int column = headings.size(); row != null && column < row.cells().length; column++) {
            if (!row.cell(column).isEmpty()) {
                throw new RatingFileException(
                        "row " + row.number() + ", column " + (column + 1) + ": " + CellText.quoted(row.cell(column))
                                + " lies beyond the " + headings.size() + " headings of row " + header.number()
                                + ". A heading is missing, or a cell that holds the delimiter, such as a decimal comma, needs quotation marks.");
            }
        }
        return row;
    }

    /** The column with the first of these headings that any has, or -1. */
    int find(List<String> wanted) {
        for (String name : wanted) {
            String key = CellText.key(name);
            int column = keys.indexOf(key);
            if (column >= 0 && keys.lastIndexOf(key) != column) {
                int exact = headings.indexOf(name);
                if (exact >= 0 && headings.lastIndexOf(name) == exact) {
                    return exact;
                }
                throw fault(
                        header,
                        keys.lastIndexOf(key),
                        "column " + (column + 1) + " has this heading too. Rename one of them.");
            }
            if (column >= 0) {
                return column;
            }
        }
        return -1;
    }

    /** The column that the user named, by heading or as in {@code #2}. */
    int named(String name, ReadOptions.Key option) {
        int column = find(List.of(name));
        if (column < 0 && name.matches("#[1-9]\\d{0,6}") && Integer.parseInt(name.substring(1)) <= headings.size()) {
            column = Integer.parseInt(name.substring(1)) - 1;
        }
        if (column < 0) {
            throw new RatingFileException(
                    "there is no column " + CellText.quoted(name) + " for --" + option.id() + ". " + listing());
        }
        return column;
    }

    String name(int column) {
        return headings.get(column).isEmpty() ? "#" + (column + 1) : headings.get(column);
    }

    String listing() {
        return "Row " + header.number() + " has the headings "
                + names(IntStream.range(0, headings.size()).boxed().toList()) + ".";
    }

    String names(List<Integer> columns) {
        return columns.stream()
                        .limit(LISTED_COLUMNS)
                        .map(column -> CellText.quoted(name(column)))
                        .collect(Collectors.joining(", "))
                + (columns.size() > LISTED_COLUMNS ? " and " + (columns.size() - LISTED_COLUMNS) + " more" : "");
    }

    boolean sampleHas(int column, Predicate<String> kind) {
        return sample.stream().anyMatch(row -> kind.test(row.cell(column)));
    }

    String place(Row row, int column) {
        return "row " + row.number() + ", column " + (column + 1)
                + (headings.get(column).isEmpty() ? "" : " (" + CellText.quoted(headings.get(column)) + ")");
    }

    RatingFileException fault(Row row, int column, String cause) {
        return new RatingFileException(place(row, column) + ": " + cause);
    }

    RatingFileException headingFault(int column, String cause) {
        return fault(header, column, cause);
    }
}

package vergence.dataset;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The rows of CSV or TSV text, with quoting as in RFC 4180. Commons CSV takes a quotation mark for text after a no-break
 * space or a byte-order mark, names no column for a fault, and reads an unclosed quotation to the end of the file. With
 * those made good around it, {@code bin/bench analysis} gives a vs_parse of 3.8 to 4.6, where the limit is 4.
 */
final class DelimitedRows implements RowSource {
    /** On a tie the earlier wins: commas come last because they also turn up in numbers and names. */
    private static final String DELIMITERS = "\t;|,";

    private static final int SAMPLE_ROWS = 60;
    private static final int LONGEST_CELL = 1 << 20;

    private final BufferedReader reader;
    private final ReadLimits limits;
    private final char delimiter;
    private final String format;
    private final List<String> cells = new ArrayList<>();
    private long number;
    private long rowLength;
    private String line = "";

    private DelimitedRows(EncodedText text, char delimiter) throws IOException {
        limits = text.limits();
        reader = text.open();
        this.delimiter = delimiter;
        format = switch (delimiter) {
                    case '\t' -> "TSV (tabs, ";
                    case ';' -> "CSV (semicolons, ";
                    case '|' -> "CSV (bars, ";
                    default -> "CSV (commas, ";
                }
                + text.charset() + ")";
    }

    static DelimitedRows open(EncodedText text) throws IOException {
        try (BufferedReader reader = text.open()) {
            String first = reader.readLine();
            // Excel's own way to name the delimiter.
            if (first != null && first.matches("(?i)sep=[\t;|,].*")) {
                DelimitedRows rows = new DelimitedRows(text, first.charAt(4));
                rows.next();
                return rows;
            }
        }
        char best = ',';
        int bestFit = 0;
        for (int i = 0; i < DELIMITERS.length(); i++) {
            int fit = fit(text, DELIMITERS.charAt(i));
            if (fit > bestFit) {
                best = DELIMITERS.charAt(i);
                bestFit = fit;
            }
        }
        return new DelimitedRows(text, best);
    }

    /** The first rows that this delimiter splits at all, plus those that it splits into the commonest width. */
    private static int fit(EncodedText text, char delimiter) throws IOException {
        Map<Integer, Integer> widths = new HashMap<>();
        try (DelimitedRows rows = new DelimitedRows(text, delimiter)) {
            for (int i = 0; i < SAMPLE_ROWS; i++) {
                Row row = rows.next();
                if (row != null && row.cells().length > 1) {
                    widths.merge(row.cells().length, 1, Integer::sum);
                }
            }
        } catch (RatingFileException misquoted) {
            // A wrong delimiter makes right quotes look wrong. The rows so far still count.
        }
        return widths.values().stream().mapToInt(Integer::intValue).sum()
                + widths.values().stream().mapToInt(Integer::intValue).max().orElse(0);
    }

    @Override
    public @Nullable Row next() throws IOException {
        for (String read; (read = reader.readLine()) != null; ) {
            line = read;
            rowLength = read.length();
            number++;
            cells.clear();
            int from = 0;
            while (from <= line.length()) {
                from = readCell(from) + 1;
                limits.check(ReadLimits.Measure.COLUMNS, cells.size());
            }
            String[] row = new String[cells.size()];
            boolean filled = false;
            for (int i = 0; i < row.length; i++) {
                row[i] = cells.get(i);
                filled |= !row[i].isEmpty();
            }
            if (filled) {
                return new Row(number, row);
            }
        }
        return null;
    }

    /** Returns where the cell ends, in the line that it ends in. */
    private int readCell(int from) throws IOException {
        int end = endOfCell(from);
        String cell = CellText.trim(line.substring(from, end));
        if (cell.isEmpty() || cell.charAt(0) != '"') {
            cells.add(cell);
            return end;
        }
        StringBuilder quoted = new StringBuilder();
        int at = line.indexOf('"', from) + 1;
        while (true) {
            int quote = line.indexOf('"', at);
            if (quote < 0) {
                String next = quoted.length() < LONGEST_CELL ? reader.readLine() : null;
                if (next == null) {
                    throw misquoted();
                }
                quoted.append(line, at, line.length()).append('\n');
                line = next;
                rowLength += next.length() + 1L;
                limits.check(ReadLimits.Measure.ROW_LENGTH, rowLength);
                at = 0;
            } else if (line.startsWith("\"\"", quote)) {
                quoted.append(line, at, quote + 1);
                at = quote + 2;
            } else {
                end = endOfCell(quote + 1);
                if (!CellText.trim(line.substring(quote + 1, end)).isEmpty()) {
                    throw misquoted();
                }
                cells.add(CellText.trim(quoted.append(line, at, quote).toString()));
                return end;
            }
        }
    }

    private int endOfCell(int from) {
        int end = line.indexOf(delimiter, from);
        return end < 0 ? line.length() : end;
    }

    private RatingFileException misquoted() {
        return new RatingFileException(
                "row " + number + ", column " + (cells.size() + 1)
                        + ": the cell opens with a quotation mark and does not end with one. Inside a quoted cell, write the mark twice.");
    }

    @Override
    public String format() {
        return format;
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}

package vergence.dataset;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** The rows of CSV or TSV text. */
final class DelimitedRows implements Rows {
    /** On a tie the earlier wins: commas come last because they also turn up in numbers and names. */
    private static final String DELIMITERS = "\t;|,";

    private static final int SAMPLE_ROWS = 60;

    private final CSVParser parser;
    private final Iterator<CSVRecord> records;
    private final String format;

    private DelimitedRows(EncodedText text, char delimiter) throws IOException {
        parser = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(true)
                .get()
                .parse(text.open());
        records = parser.iterator();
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
        try {
            while (records.hasNext()) {
                CSVRecord record = records.next();
                String[] cells = record.values();
                for (int i = 0; i < cells.length; i++) {
                    cells[i] = Cells.trim(cells[i]);
                }
                Row row = new Row(record.getRecordNumber(), cells);
                if (row.filled() > 0) {
                    return row;
                }
            }
            return null;
        } catch (UncheckedIOException failure) {
            if (failure.getCause() instanceof CSVException) {
                throw new RatingFileException("row " + (parser.getRecordNumber() + 1)
                        + ": a cell opens with a quotation mark and does not end with one. Inside a quoted cell, write the mark twice.");
            }
            throw failure;
        }
    }

    @Override
    public String format() {
        return format;
    }

    @Override
    public void close() throws IOException {
        parser.close();
    }
}

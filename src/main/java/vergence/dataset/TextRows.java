package vergence.dataset;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import vergence.dataset.RowSource.Row;

/** Reads any small table, such as one of scores or metrics, with the tolerance that rating files get. */
public final class TextRows {
    private TextRows() {}

    /**
     * The header and then the rows of a CSV, TSV or xlsx file, all of one width, without titles and empty rows. Throws
     * {@link RatingFileException} if the content is at fault.
     */
    public static List<List<String>> read(Path file) throws IOException {
        return read(file, ReadOptions.NONE.limits());
    }

    /** As {@link #read(Path)}, under other limits than those of a command. */
    public static List<List<String>> read(Path file, ReadLimits limits) throws IOException {
        try (TableFile source = new TableFile(file, ReadOptions.NONE.within(limits))) {
            KeptText kept = new KeptText(limits);
            ReadingNotes notes = new ReadingNotes();
            HeadedTable table = new HeadedTable(source.rows(notes), row -> false, notes);
            List<List<String>> rows = new ArrayList<>(List.of(table.headings));
            for (Row row = table.next(); row != null; row = table.next()) {
                String[] cells = IntStream.range(0, table.headings.size())
                        .mapToObj(row::cell)
                        .map(CellText::unguarded)
                        .toArray(String[]::new);
                kept.add(cells);
                rows.add(List.of(cells));
            }
            return rows;
        } catch (RatingFileException fault) {
            throw fault.in(file.toString());
        }
    }

    /** With a decimal point or comma. NaN for an empty cell, NA and the like; other text throws {@link NumberFormatException}. */
    public static double number(String cell) {
        if (CellText.isText(cell)) {
            throw new NumberFormatException(CellText.quoted(cell) + " is not a number");
        }
        return CellText.number(cell);
    }
}

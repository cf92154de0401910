package vergence.dataset;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A table in a file, read once from the top, whatever its format. */
interface RowSource extends Closeable {
    /** Trimmed cells, and the row's number from 1 as a spreadsheet would show it. */
    record Row(
            long number,
            @SuppressWarnings("ArrayRecordComponent") String[] cells) {
        /** Empty for a column that is absent (-1), or beyond a short row's end. */
        String cell(int column) {
            return column >= 0 && column < cells.length ? cells[column] : "";
        }

        int filled() {
            int filled = 0;
            for (String cell : cells) {
                filled += cell.isEmpty() ? 0 : 1;
            }
            return filled;
        }
    }

    /** The next row that is not empty, or null at the end. */
    @Nullable
    Row next() throws IOException;

    /** For the user. */
    String format();
}

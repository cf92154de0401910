package vergence.dataset;

import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;

/** Refuses a line, or a stretch of JSON, that is too long, before whoever reads it has gathered it in memory. */
final class RowLengthGuard extends FilterReader {
    private final ReadLimits limits;
    private final boolean rowsAreLines;
    private long length;

    RowLengthGuard(Reader text, ReadLimits limits, boolean rowsAreLines) {
        super(text);
        this.limits = limits;
        this.rowsAreLines = rowsAreLines;
    }

    void startRow() {
        length = 0;
    }

    @Override
    public int read(char[] buffer, int from, int most) throws IOException {
        int read = super.read(buffer, from, most);
        for (int at = read - 1; rowsAreLines && at >= 0; at--) {
            if (buffer[from + at] == '\n' || buffer[from + at] == '\r') {
                length = read - 1L - at;
                return read;
            }
        }
        length += Math.max(0, read);
        limits.check(ReadLimits.Measure.ROW_LENGTH, length);
        return read;
    }
}

package vergence.dataset;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a rating file was understood, as far as it could be read.
 *
 * @param format in words, such as "CSV (semicolons, UTF-8)"
 * @param rows the first few under the header
 * @param notes what was assumed, left out or looks wrong
 * @param problem why the file cannot be read with these options, if so; the counts are then zero
 */
public record Preview(
        String format,
        @Nullable Layout layout,
        List<Column> columns,
        List<List<String>> rows,
        int ratings,
        int raters,
        int stimuli,
        List<String> scales,
        List<String> notes,
        @Nullable String problem) {

    /** A column with no heading is named by its position, as in {@code #1}. One that is not used has an empty role. */
    public record Column(String name, String role) {}
}

package vergence.report.metrics;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import vergence.dataset.RatingFileException;
import vergence.dataset.ReadLimits;
import vergence.dataset.ReadOptions;
import vergence.dataset.TextRows;
import vergence.platform.Problem;

/**
 * A researcher's table, read by the names of its columns. Every refusal names the file.
 *
 * @param name what messages call it
 */
public record ColumnFile(String name, List<String> headings, List<List<String>> rows) {
    /** What the column that names the stimuli is usually called. */
    private static final String[] KEYS = {"stimulus", "video_name", "name", "video", "clip", "filename", "file"};

    public static ColumnFile read(Path file, String name) throws IOException {
        return read(file, name, ReadOptions.NONE.limits());
    }

    static ColumnFile read(Path file, String name, ReadLimits limits) throws IOException {
        if (Files.isDirectory(file)) {
            throw Problem.invalid(name + ": this is a folder, not a table.");
        }
        try {
            List<List<String>> rows = TextRows.read(file, limits);
            if (rows.size() < 2) {
                throw Problem.invalid(name + ": the table has no rows under its header.");
            }
            return new ColumnFile(name, rows.get(0), rows.subList(1, rows.size()));
        } catch (RatingFileException fault) {
            // The reader's advice names an option that only rating files have.
            throw Problem.invalid(String.valueOf(fault.getMessage())
                    .replace(file.toString(), name)
                    .replaceFirst("Name its code page with --encoding .*, or save", "Save"));
        }
    }

    public Problem refusal(String cause) {
        return Problem.invalid(name + ": " + cause);
    }

    /** The file that a cell names, relative to the table, which is at {@code table}. */
    public Path file(Path table, List<String> row, int column, String rowName) {
        String cell = row.get(column);
        // A table made on Windows has backslashes.
        return Stream.of(cell, cell.replace('\\', '/'))
                .filter(spelling -> spelling.indexOf('\0') < 0)
                .map(spelling -> table.toAbsolutePath().resolveSibling(spelling).normalize())
                .filter(Files::isRegularFile)
                .findFirst()
                .orElseThrow(() -> refusal("in the row of '" + rowName + "', column '" + headings.get(column)
                        + "': there is no file '" + cell + "'. Paths are relative to the table."));
    }

    /** A source that is spelled in two ways would count as two, and be tested on after it was trained on. */
    public void requireOneSpelling(int column) {
        Map<String, String> spellings = new HashMap<>();
        for (List<String> row : rows) {
            String cell = row.get(column);
            String first = spellings.computeIfAbsent(cell.toLowerCase(Locale.ROOT), added -> cell);
            if (!first.equals(cell)) {
                throw refusal("column '" + headings.get(column) + "' has both '" + first + "' and '" + cell
                        + "'. Spell them alike, or give them different names.");
            }
        }
    }

    /** The first of these that the table has, whatever its case and spacing. */
    public Optional<Integer> find(String... wanted) {
        return Arrays.stream(wanted).flatMap(each -> position(each).stream()).findFirst();
    }

    private Optional<Integer> position(String wanted) {
        List<Integer> alike = IntStream.range(0, headings.size())
                .filter(column -> headings.contains(wanted)
                        ? headings.get(column).equals(wanted)
                        : plain(headings.get(column)).equals(plain(wanted)))
                .boxed()
                .toList();
        if (alike.size() > 1) {
            throw refusal("two columns are called '" + wanted + "'. Rename one.");
        }
        return alike.stream().findFirst();
    }

    private static String plain(String heading) {
        return heading.toLowerCase(Locale.ROOT).replaceAll("[\\s_-]+", "");
    }

    public int column(String... wanted) {
        return find(wanted)
                .orElseThrow(() -> refusal("there is no column '" + wanted[0] + "'. The columns are: "
                        + String.join(", ", headings) + "."));
    }

    /** The named column, by heading or as in {@code #2}, or else the one that looks as if it names the stimuli. */
    int keyColumn(@Nullable String named) {
        if (named == null) {
            return find(KEYS).orElse(0);
        }
        int place =
                named.matches("#[1-9]\\d{0,6}") && !headings.contains(named) ? Integer.parseInt(named.substring(1)) : 0;
        return place > 0 && place <= headings.size() ? place - 1 : column(named);
    }

    /** What {@link #keyColumn} knows this column by. */
    String nameOf(int column) {
        String heading = headings.get(column);
        return heading.isEmpty() || headings.indexOf(heading) != headings.lastIndexOf(heading)
                ? "#" + (column + 1)
                : heading;
    }

    /** Null for an empty cell. {@code key} is the column by which messages name the row. */
    public @Nullable Double number(List<String> row, int column, int key) {
        try {
            double number = TextRows.number(row.get(column));
            return Double.isNaN(number) ? null : number;
        } catch (NumberFormatException text) {
            throw refusal("in the row of '" + row.get(key) + "', column '" + headings.get(column) + "': "
                    + text.getMessage() + ". Correct it, or leave the cell empty.");
        }
    }

    /** Whether most of its filled cells are numbers. A slip in such a column is an error, not a reason to skip it. */
    boolean isNumeric(int column) {
        int numbersOverText = 0;
        for (List<String> row : rows) {
            try {
                numbersOverText += Double.isNaN(TextRows.number(row.get(column))) ? 0 : 1;
            } catch (NumberFormatException text) {
                numbersOverText--;
            }
        }
        return numbersOverText > 0;
    }

    /** Only the rows that meet every condition, each written COLUMN=VALUE. */
    ColumnFile where(List<String> conditions) {
        List<List<String>> kept = rows;
        for (String condition : conditions) {
            String[] parts = condition.split("=", 2);
            if (parts.length < 2) {
                throw Problem.invalid("--where takes COLUMN=VALUE, and got '" + condition + "'.");
            }
            int column = column(parts[0].strip());
            kept = kept.stream()
                    .filter(row -> NameMatch.byValue(row.get(column)).equals(NameMatch.byValue(parts[1].strip())))
                    .toList();
            if (kept.isEmpty()) {
                throw refusal("no row has " + condition + ".");
            }
        }
        return new ColumnFile(name, headings, kept);
    }

    /** Whether Vergence marked the table as coming from simulated ratings. */
    public boolean simulated() {
        return find("simulated")
                .filter(column -> rows.stream().anyMatch(row -> row.get(column).equalsIgnoreCase("true")))
                .isPresent();
    }
}

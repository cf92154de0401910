package vergence.dataset;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import vergence.analysis.Plan;
import vergence.analysis.RatingTable;

/**
 * The ratings in a file: CSV, TSV, xlsx, sureal's JSON or a study's dataset zip, told apart by content.
 *
 * @param plan a dataset's own, and otherwise the MOS of every scale
 * @param simulated whether the file marks any of its ratings so; likewise {@code pilot}
 * @param title a dataset's own, and otherwise the file's name
 * @param account the preview's notes as a paper can give them, without advice on options
 */
public record RatingFile(
        RatingTable table,
        Plan plan,
        boolean simulated,
        boolean pilot,
        String title,
        Preview preview,
        List<String> account) {
    public RatingFile(RatingTable table, Plan plan, boolean simulated, boolean pilot, String title, Preview preview) {
        this(table, plan, simulated, pilot, title, preview, preview.notes());
    }

    /** Throws {@link RatingFileException}, which calls the file {@code shownName}, if its content is at fault. */
    public static RatingFile read(Path file, String shownName, ReadOptions options) throws IOException {
        try {
            return new FileReading(options).read(file, shownName);
        } catch (RatingFileException fault) {
            throw fault.in(shownName);
        }
    }

    /** Reads the whole file, and tells of a fault in its content instead of throwing. */
    public static Preview preview(Path file, String shownName, ReadOptions options) throws IOException {
        FileReading reading = new FileReading(options);
        try {
            return reading.read(file, shownName).preview();
        } catch (RatingFileException fault) {
            return reading.preview(new RatingTable(), fault.in(shownName).getMessage());
        }
    }
}

package vergence.dataset;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import vergence.analysis.Rating;

/** Writes ratings.csv, a row at a time. */
public final class RatingsCsv {
    /**
     * A rating and how it came about.
     *
     * @param trial its position in the session, from 1, not counting training
     * @param finished whether its session was finished
     */
    public record Row(
            Rating rating,
            int trial,
            boolean finished,
            String display,
            Instant ratedAt,
            @Nullable Integer plays,
            @Nullable Integer droppedFrames) {}

    private RatingsCsv() {}

    /** Writes the header, and returns what writes each row. That throws {@link UncheckedIOException} if it cannot. */
    public static Consumer<Row> start(boolean simulated, Appendable out) throws IOException {
        CsvTable<Row> table = new CsvTable<Row>()
                .text("rater", row -> row.rating.rater())
                .text("group", row -> row.rating.group())
                .text("stimulus", row -> row.rating.stimulus().name())
                .text("source", row -> row.rating.stimulus().source())
                .text("condition", row -> row.rating.stimulus().condition())
                .flag("is_reference", row -> row.rating.stimulus().reference())
                .text("scale", row -> row.rating.scale())
                .number("score", row -> row.rating.score())
                .text("session", row -> row.rating.session())
                .number("trial", Row::trial)
                .flag("finished", Row::finished)
                .text("display", Row::display)
                .text("rated_at", row -> row.ratedAt.toString())
                .number("plays", Row::plays)
                .number("dropped_frames", Row::droppedFrames)
                .flag("simulated", row -> simulated);
        table.writeHeader(out);
        return row -> {
            try {
                table.writeRow(row, out);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        };
    }
}

package vergence.dataset;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import vergence.analysis.Plan;
import vergence.analysis.RatingTable;

/** One reading of a rating file. It keeps what it has understood so far, to preview even if it then fails. */
final class FileReading {
    private static final int PREVIEW_ROWS = 8;

    private final ReadOptions options;
    private final ReadingNotes notes = new ReadingNotes();
    private String format = "";
    private @Nullable HeadedTable table;
    private @Nullable ColumnLayout columns;

    FileReading(ReadOptions options) {
        this.options = options;
    }

    RatingFile read(Path file, String shownName) throws IOException {
        try (TableFile source = new TableFile(file, options)) {
            AnalysisFile.Content analysis = source.analysis();
            RowSource rows = source.rows(notes);
            format = analysis == null ? rows.format() : "Vergence dataset";
            table = new HeadedTable(rows, row -> ColumnLayout.isHeader(row, options), notes);
            columns = new ColumnLayout(table, options, notes);
            RatingRows reader = new RatingRows(table, columns, options, notes);
            RatingTable ratings = reader.read();
            if (analysis != null) {
                return new RatingFile(
                        ratings,
                        analysis.plan(),
                        analysis.simulated() || reader.simulated,
                        reader.pilot,
                        analysis.title(),
                        preview(ratings, null),
                        notes.facts());
            }
            if (ratings.size() == 0) {
                throw new RatingFileException(
                        ("there are no ratings to score. " + String.join(" ", notes.advised())).strip());
            }
            return new RatingFile(
                    ratings,
                    Plan.forTable(ratings),
                    reader.simulated,
                    reader.pilot,
                    shownName,
                    preview(ratings, null),
                    notes.facts());
        } catch (ZipException | EOFException cutShort) {
            throw TableFile.damaged();
        }
    }

    Preview preview(RatingTable ratings, @Nullable String problem) {
        List<Preview.Column> shown = new ArrayList<>();
        List<List<String>> rows = List.of();
        if (table != null) {
            for (int column = 0; column < table.headings.size(); column++) {
                shown.add(new Preview.Column(table.name(column), columns == null ? "" : columns.roleOf(column)));
            }
            rows = table.sample.stream()
                    .limit(PREVIEW_ROWS)
                    .map(row ->
                            IntStream.range(0, shown.size()).mapToObj(row::cell).toList())
                    .toList();
        }
        return new Preview(
                format,
                columns == null ? null : columns.layout,
                List.copyOf(shown),
                rows,
                ratings.size(),
                ratings.raterCount(),
                ratings.stimuli().size(),
                ratings.scales(),
                notes.advised(),
                problem);
    }
}

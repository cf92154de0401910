package vergence.dataset;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import vergence.analysis.RatingTable;
import vergence.dataset.ReadLimits.Measure;
import vergence.dataset.RowSource.Row;

/** Turns a table's rows into ratings, one row at a time, so that the file is never held in memory. */
final class RatingRows {
    private static final String ONLY_SCALE = "score";

    /** Measuring the table costs more than adding a rating to it. */
    private static final int RATINGS_BETWEEN_CHECKS = 64;

    boolean simulated;
    boolean pilot;

    private final HeadedTable table;
    private final ColumnLayout columns;
    private final ReadingNotes notes;
    private final ReadLimits limits;
    private final KeptText kept;
    private final RowFilter filter;
    private final StimulusCells stimuli;
    private final ScoreCells scores;
    private final NameCells raters;
    private final NameCells groups;
    private final NameCells sessions;
    private final NameCells displays;
    private final NameCells scales;
    private final boolean scalesByHeading;
    /** Whether a name that comes twice shows the layout to be a wrong guess. */
    private final boolean namesOnce;

    private final Map<List<String>, Long> rowOfName = new HashMap<>();
    private final RatingTable ratings = new RatingTable();
    private long added;

    RatingRows(HeadedTable table, ColumnLayout columns, ReadOptions options, ReadingNotes notes) {
        this.table = table;
        this.columns = columns;
        this.notes = notes;
        limits = options.limits();
        kept = new KeptText(limits);
        filter = new RowFilter(table, columns, options);
        stimuli = new StimulusCells(table, columns, options, ratings, notes, kept);
        columns.findRatings();
        scores = new ScoreCells(table, options);
        raters = new NameCells(ColumnRole.RATER.id(), notes, kept);
        groups = new NameCells(ColumnRole.GROUP.id(), notes, kept);
        sessions = new NameCells(ColumnRole.SESSION.id(), notes, kept);
        displays = new NameCells(ColumnRole.DISPLAY.id(), notes, kept);
        scales = new NameCells(ColumnRole.SCALE.id(), notes, kept);
        boolean isLong = columns.layout == Layout.LONG;
        scalesByHeading = isLong
                && (columns.scores.size() > 1
                        || (columns.of(ColumnRole.SCORE) < 0 && columns.of(ColumnRole.SCALE) < 0));
        namesOnce = isLong
                ? columns.of(ColumnRole.RATER) < 0
                : options.get(ReadOptions.Key.LAYOUT).isEmpty();
    }

    RatingTable read() throws IOException {
        int[] scoreColumns = columns.scores.stream().mapToInt(Integer::intValue).toArray();
        int nameColumn = columns.of(columns.layout == Layout.TRANSPOSED ? ColumnRole.RATER : ColumnRole.STIMULUS);
        long cells = 0;
        for (Row row = table.next(); row != null; row = table.next()) {
            if (columns.layout != Layout.LONG && ColumnLayout.SUMMARIES.contains(CellText.key(row.cell(nameColumn)))) {
                filter.leave("summaries, such as " + CellText.quoted(row.cell(nameColumn)));
            } else if (filter.keeps(row)) {
                cells += scoreColumns.length;
                limits.check(Measure.CELLS, cells);
                boolean rated = false;
                for (int column : scoreColumns) {
                    rated |= add(row, column);
                }
                if (rated && namesOnce) {
                    requireFirst(row, nameColumn);
                }
            }
            simulated |= RowFilter.flag(table, row, columns.of(ColumnRole.SIMULATED), false);
            pilot |= RowFilter.flag(table, row, columns.of(ColumnRole.PILOT), false);
        }
        checkSize();
        filter.finish(notes);
        scores.finish(notes);
        stimuli.finish();
        return ratings;
    }

    private boolean add(Row row, int column) {
        String scale = scale(row, column);
        double score = scores.read(row, column, scale);
        if (Double.isNaN(score)) {
            return false;
        }
        if (columns.of(ColumnRole.SCALE) >= 0) {
            required(row, ColumnRole.SCALE);
        }
        String rater = columns.layout == Layout.WIDE
                ? table.name(column)
                : columns.of(ColumnRole.RATER) < 0 ? "all" : required(row, ColumnRole.RATER);
        String stimulus = columns.layout == Layout.TRANSPOSED ? table.name(column) : required(row, ColumnRole.STIMULUS);
        var sitting = new RatingTable.Sitting(
                raters.of(rater),
                groups.of(row.cell(columns.of(ColumnRole.GROUP))),
                sessions.of(row.cell(columns.of(ColumnRole.SESSION))),
                displays.of(row.cell(columns.of(ColumnRole.DISPLAY))));
        ratings.add(sitting, stimuli.numberOf(stimulus, row), scale, score);
        if (++added % RATINGS_BETWEEN_CHECKS == 0) {
            checkSize();
        }
        return true;
    }

    private void checkSize() {
        RatingTable.Extent extent = ratings.extent();
        limits.check(Measure.RATINGS, added);
        limits.check(Measure.SCALES, extent.scales());
        limits.check(Measure.RATERS, extent.sittings());
        limits.check(Measure.STIMULI, extent.stimuli());
        limits.check(Measure.DISPLAYS, displays.size());
    }

    private String scale(Row row, int column) {
        if (columns.of(ColumnRole.SCALE) < 0) {
            return scalesByHeading ? table.name(column) : ONLY_SCALE;
        }
        String named = scales.of(row.cell(columns.of(ColumnRole.SCALE)));
        return scalesByHeading ? named + " " + table.name(column) : named;
    }

    private String required(Row row, ColumnRole role) {
        String cell = row.cell(columns.of(role));
        if (cell.isEmpty()) {
            throw table.fault(
                    row,
                    columns.of(role),
                    "the row has a rating but no " + role.id() + ". Fill it in, or delete the row.");
        }
        return cell;
    }

    private void requireFirst(Row row, int nameColumn) {
        List<String> name = List.of(
                row.cell(nameColumn), row.cell(columns.of(ColumnRole.SCALE)), row.cell(columns.of(ColumnRole.SESSION)));
        kept.add(name.toArray(String[]::new));
        Long earlier = rowOfName.putIfAbsent(name, row.number());
        if (earlier != null) {
            throw table.fault(
                    row,
                    nameColumn,
                    CellText.quoted(row.cell(nameColumn)) + " is also in row " + earlier
                            + ". If each row is one rater's rating, name the columns with --rater, --stimulus and --score."
                            + " If these are repeats in a grid, say so with --layout wide or --layout transposed.");
        }
    }
}

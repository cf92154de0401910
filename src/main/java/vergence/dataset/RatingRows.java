package vergence.dataset;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import vergence.analysis.RatingTable;
import vergence.dataset.RowSource.Row;

/** Turns a table's rows into ratings, one row at a time, so that the file is never held in memory. */
final class RatingRows {
    private static final String ONLY_SCALE = "score";

    boolean simulated;
    boolean pilot;

    private final HeadedTable table;
    private final ColumnLayout columns;
    private final List<String> notes;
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

    RatingRows(HeadedTable table, ColumnLayout columns, ReadOptions options, List<String> notes) {
        this.table = table;
        this.columns = columns;
        this.notes = notes;
        filter = new RowFilter(table, columns, options);
        stimuli = new StimulusCells(table, columns, options, ratings, notes);
        columns.findRatings();
        scores = new ScoreCells(table, options);
        raters = new NameCells(ColumnRole.RATER.id(), notes);
        groups = new NameCells(ColumnRole.GROUP.id(), notes);
        sessions = new NameCells(ColumnRole.SESSION.id(), notes);
        displays = new NameCells(ColumnRole.DISPLAY.id(), notes);
        scales = new NameCells(ColumnRole.SCALE.id(), notes);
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
        for (Row row = table.next(); row != null; row = table.next()) {
            if (columns.layout != Layout.LONG && ColumnLayout.SUMMARIES.contains(CellText.key(row.cell(nameColumn)))) {
                filter.leave("summaries, such as " + CellText.quoted(row.cell(nameColumn)));
            } else if (filter.keeps(row)) {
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
        notes.addAll(filter.notes());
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
        return true;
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

package vergence.report;

import java.time.Instant;
import vergence.dataset.CsvTable;
import vergence.panel.RatingColumn;
import vergence.panel.Ratings;

/** Ends a table of ratings with what each one's trial recorded. */
final class RecordedColumns {
    private RecordedColumns() {}

    static CsvTable<Ratings.Row> append(CsvTable<Ratings.Row> table, RatingColumn.Table which) {
        for (RatingColumn column : RatingColumn.in(which)) {
            if (column.type() == Integer.class) {
                table.integer(column.name(), row -> row.recorded().get(column, Integer.class));
            } else if (column.type() == Double.class) {
                table.number(column.name(), row -> row.recorded().get(column, Double.class));
            } else if (column.type() == Boolean.class) {
                table.flag(column.name(), row -> row.recorded().get(column, Boolean.class));
            } else if (column.type() == Instant.class) {
                table.time(column.name(), row -> row.recorded().get(column, Instant.class));
            } else {
                table.text(column.name(), row -> row.recorded().get(column, String.class));
            }
        }
        return table;
    }
}

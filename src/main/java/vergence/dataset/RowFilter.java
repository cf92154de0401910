package vergence.dataset;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import vergence.dataset.RowSource.Row;

/** Which rows count: those that the user asks for, less those that the file itself marks as not to be scored. */
final class RowFilter {
    private static final Set<String> SCORED_KINDS = Set.of("", "test", "repeat");

    private static final String UNWANTED = "not matching --where";

    private final HeadedTable table;
    private final String conditions;
    private final Map<Integer, List<String>> wanted;
    private final int finished;
    private final int usable;
    private final int training;
    private final int kind;
    private final Map<String, Integer> leftOut = new LinkedHashMap<>();

    RowFilter(HeadedTable table, ColumnLayout columns, ReadOptions options) {
        this.table = table;
        conditions = String.join(", ", options.all(ReadOptions.Key.WHERE));
        wanted = pairs(table, columns, options, ReadOptions.Key.WHERE);
        finished = unlessAskedAbout(columns.of(ColumnRole.FINISHED));
        usable = unlessAskedAbout(columns.of(ColumnRole.USABLE));
        training = unlessAskedAbout(columns.of(ColumnRole.IS_TRAINING));
        kind = unlessAskedAbout(columns.of(ColumnRole.KIND));
    }

    private int unlessAskedAbout(int column) {
        return wanted.containsKey(column) ? -1 : column;
    }

    /** An option's COL=VALUE pairs, as the values for each column. */
    static Map<Integer, List<String>> pairs(
            HeadedTable table, ColumnLayout columns, ReadOptions options, ReadOptions.Key key) {
        Map<Integer, List<String>> pairs = new LinkedHashMap<>();
        for (String pair : options.all(key)) {
            int equals = pair.indexOf('=');
            if (equals < 1) {
                throw new RatingFileException("--" + key.id() + " takes COL=VALUE, not " + CellText.quoted(pair) + ".");
            }
            int column = table.named(pair.substring(0, equals).strip(), key);
            columns.reserve(column, key.id());
            pairs.computeIfAbsent(column, added -> new ArrayList<>())
                    .add(pair.substring(equals + 1).strip());
        }
        return pairs;
    }

    /** Whether the row has one of the values in each of the columns. */
    static boolean matches(Row row, Map<Integer, List<String>> pairs) {
        return pairs.entrySet().stream()
                .allMatch(pair ->
                        pair.getValue().stream().anyMatch(value -> CellText.matches(row.cell(pair.getKey()), value)));
    }

    /** What a column of true and false says, or {@code otherwise} if the cell is empty or there is no such column. */
    static boolean flag(HeadedTable table, Row row, int column, boolean otherwise) {
        if (column < 0) {
            return otherwise;
        }
        Boolean flag = CellText.flag(row.cell(column));
        if (flag == null && !CellText.missing(row.cell(column))) {
            throw table.fault(row, column, CellText.quoted(row.cell(column)) + " is neither true nor false.");
        }
        return flag == null ? otherwise : flag;
    }

    boolean keeps(Row row) {
        if (!wanted.isEmpty() && !matches(row, wanted)) {
            return leave(UNWANTED);
        }
        if (flag(table, row, training, false) || (kind >= 0 && !SCORED_KINDS.contains(CellText.key(row.cell(kind))))) {
            return leave("training or checks");
        }
        if (!flag(table, row, finished, true)) {
            return leave("not finished");
        }
        return flag(table, row, usable, true) || leave("not usable");
    }

    boolean leave(String cause) {
        leftOut.merge(cause, 1, Integer::sum);
        return false;
    }

    void finish(ReadingNotes notes) {
        leftOut.forEach((cause, rows) -> {
            String start = rows + (rows == 1 ? " row was" : " rows were") + " left out as ";
            notes.add(
                    start + (cause.equals(UNWANTED) ? "not matching " + conditions : cause) + ".", start + cause + ".");
        });
    }
}

package vergence.dataset;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import vergence.analysis.RatedStimulus;
import vergence.analysis.RatingTable;
import vergence.dataset.RowSource.Row;

/** Reads what a row says about its stimulus, and holds all the rows of a stimulus to the same story. */
final class StimulusCells {
    /** @param cells those that describe it. The rest of a wide row would take more memory than its ratings */
    private record Known(RatedStimulus stimulus, long row, List<String> cells) {}

    private final HeadedTable table;
    private final ColumnLayout columns;
    private final Map<Integer, List<String>> references;
    private final NameCells names;
    private final Map<ColumnRole, NameCells> labels = new EnumMap<>(ColumnRole.class);
    private final Map<String, Known> known = new HashMap<>();
    private final TextIndex spellings = new TextIndex();
    private final List<Known> bySpelling = new ArrayList<>();
    private int[] numberBySpelling = new int[64];
    private final RatingTable ratings;
    private final ReadingNotes notes;
    private final int[] describing;
    private final KeptText kept;

    StimulusCells(
            HeadedTable table,
            ColumnLayout columns,
            ReadOptions options,
            RatingTable ratings,
            ReadingNotes notes,
            KeptText kept) {
        this.kept = kept;
        this.ratings = ratings;
        this.table = table;
        this.columns = columns;
        this.notes = notes;
        references = RowFilter.pairs(table, columns, options, ReadOptions.Key.REFERENCE);
        names = new NameCells(ColumnRole.STIMULUS.id(), notes, kept);
        List<Integer> about = new ArrayList<>(references.keySet());
        about.addAll(columns.tags.values());
        Stream.of(ColumnRole.values())
                .filter(ColumnRole::describesStimulus)
                .map(columns::of)
                .forEach(about::add);
        describing = about.stream()
                .mapToInt(Integer::intValue)
                .filter(column -> column >= 0)
                .toArray();
    }

    /** The stimulus's number in the table of ratings. */
    int numberOf(String cell, Row row) {
        int spelling = spellings.numberOf(cell);
        if (spelling == bySpelling.size()) {
            Known first = known.computeIfAbsent(names.of(cell), name -> firstSeen(name, row));
            bySpelling.add(first);
            if (spelling == numberBySpelling.length) {
                numberBySpelling = Arrays.copyOf(numberBySpelling, 2 * spelling);
            }
            numberBySpelling[spelling] = ratings.numberOf(first.stimulus);
        }
        for (int i = 0; i < describing.length; i++) {
            int column = describing[i];
            Known earlier = bySpelling.get(spelling);
            if (!CellText.matches(row.cell(column), earlier.cells.get(i))
                    && !describe(earlier.stimulus.name(), row).equals(earlier.stimulus)) {
                throw table.fault(
                        row,
                        column,
                        "stimulus " + CellText.quoted(cell) + " has " + CellText.quoted(row.cell(column))
                                + " here, but "
                                + CellText.quoted(earlier.cells.get(i)) + " in row " + earlier.row
                                + ". Each stimulus needs a name of its own.");
            }
        }
        return numberBySpelling[spelling];
    }

    private Known firstSeen(String name, Row row) {
        String[] cells = Arrays.stream(describing).mapToObj(row::cell).toArray(String[]::new);
        kept.add(cells);
        return new Known(describe(name, row), row.number(), List.of(cells));
    }

    private RatedStimulus describe(String name, Row row) {
        String link = row.cell(columns.of(ColumnRole.REFERENCE));
        String comparedWith = link.equalsIgnoreCase("NA") || link.equalsIgnoreCase("nan") || !references.isEmpty()
                ? ""
                : names.of(link);
        boolean reference = references.isEmpty()
                ? RowFilter.flag(table, row, columns.of(ColumnRole.IS_REFERENCE), comparedWith.equals(name))
                : RowFilter.matches(row, references);
        Map<String, String> tags = new HashMap<>();
        columns.tags.forEach((tag, column) -> tags.put(tag, CellText.unguarded(row.cell(column))));
        return new RatedStimulus(
                name,
                text(ColumnRole.SOURCE, row),
                text(ColumnRole.CONDITION, row),
                reference,
                comparedWith,
                text(ColumnRole.LEFT, row),
                text(ColumnRole.RIGHT, row),
                tags);
    }

    private String text(ColumnRole role, Row row) {
        return labels.computeIfAbsent(role, added -> new NameCells(role.id(), notes, kept))
                .of(row.cell(columns.of(role)));
    }

    /** Once all rows are read: a --reference that marks nothing is a slip, and not a panel without references. */
    void finish() {
        if (!references.isEmpty()
                && !known.isEmpty()
                && known.values().stream().noneMatch(each -> each.stimulus.reference())) {
            throw table.headingFault(
                    references.keySet().iterator().next(), "no rated row has the value given with --reference.");
        }
    }
}

package vergence.dataset;

import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import vergence.dataset.RowSource.Row;

/** Reads the cells that hold ratings, and looks out for numbers that do not mean what they seem to. */
final class ScoreCells {
    private static final Set<Double> CODES = Set.of(-9999.0, -999.0, -99.0, -9.0, -1.0, 0.0, 9.0, 99.0, 999.0, 9999.0);
    private static final Pattern LIKE_THOUSANDS = Pattern.compile("-?[1-9]\\d{0,2}[.,]\\d{3}");
    /** Scales have few steps, so most cells have been seen before. A slider's need not all be kept. */
    private static final int MOST_REMEMBERED = 20_000;

    private static final int LONGEST_REMEMBERED = 64;

    /** Sums of fourth powers must stay finite. */
    private static final double LARGEST = 1e15;

    private record Meaning(double score, boolean code) {}

    private static final class Sighting {
        final String place;
        int count;

        Sighting(String place) {
            this.place = place;
        }
    }

    private static final class ScaleRange {
        final DoubleSummaryStatistics ordinary = new DoubleSummaryStatistics();
        final Map<Double, Sighting> codes = new LinkedHashMap<>();
    }

    private final HeadedTable table;
    private final List<String> missing;
    private final Map<String, Meaning> remembered = new HashMap<>();
    private final Map<String, ScaleRange> scales = new LinkedHashMap<>();
    private @Nullable String latestScale;
    private ScaleRange range = new ScaleRange();
    private boolean decimalComma;
    private boolean decimalPoint;
    private @Nullable String doubtfulComma;
    private @Nullable String doubtfulPoint;
    private long unrated;

    ScoreCells(HeadedTable table, ReadOptions options) {
        this.table = table;
        missing = options.all(ReadOptions.Key.MISSING);
    }

    /** NaN if the cell says that there is no rating. */
    double read(Row row, int column, String scale) {
        String cell = row.cell(column);
        Meaning meaning = remembered.get(cell);
        if (meaning == null) {
            meaning = parse(row, column);
            if (remembered.size() < MOST_REMEMBERED && cell.length() <= LONGEST_REMEMBERED) {
                remembered.put(cell, meaning);
            }
        }
        if (Double.isNaN(meaning.score)) {
            unrated++;
            return Double.NaN;
        }
        if (!scale.equals(latestScale)) {
            latestScale = scale;
            range = scales.computeIfAbsent(scale, name -> new ScaleRange());
        }
        if (meaning.code) {
            Sighting sighting =
                    range.codes.computeIfAbsent(meaning.score, code -> new Sighting(table.place(row, column)));
            sighting.count++;
        } else {
            range.ordinary.accept(meaning.score);
        }
        return meaning.score;
    }

    private Meaning parse(Row row, int column) {
        String cell = row.cell(column);
        if (CellText.missing(cell) || missing.stream().anyMatch(code -> CellText.matches(cell, code))) {
            return new Meaning(Double.NaN, false);
        }
        double score = CellText.number(cell);
        if (Double.isNaN(score) || Math.abs(score) > LARGEST) {
            throw table.fault(
                    row,
                    column,
                    CellText.quoted(cell)
                            + " is not a number that a rating could be. Correct it, or if it means \"not rated\", name it with --missing.");
        }
        boolean comma = cell.indexOf(',') >= 0;
        if (!LIKE_THOUSANDS.matcher(cell).matches()) {
            decimalComma |= comma;
            decimalPoint |= cell.indexOf('.') >= 0;
        } else if (comma && doubtfulComma == null) {
            doubtfulComma = table.place(row, column) + ": " + CellText.quoted(cell);
        } else if (!comma && doubtfulPoint == null) {
            doubtfulPoint = table.place(row, column) + ": " + CellText.quoted(cell);
        }
        return new Meaning(score, CODES.contains(score));
    }

    /** Once all cells are read: refuses what is ambiguous, and notes what is suspect. */
    void finish(ReadingNotes notes) {
        String doubt = doubtfulComma != null && !decimalComma && (decimalPoint || doubtfulPoint != null)
                ? doubtfulComma
                : decimalComma && !decimalPoint ? doubtfulPoint : null;
        if (doubt != null) {
            throw new RatingFileException(
                    doubt
                            + " may be a decimal or thousands, since other cells use the other decimal mark. Use one mark throughout.");
        }
        if (doubtfulComma != null && !decimalComma) {
            notes.add("In " + doubtfulComma + " was read with a decimal comma, not as thousands.");
        }
        if (unrated > 0) {
            String empty =
                    unrated + (unrated == 1 ? " cell holds" : " cells hold") + " no rating: empty, NA or the like";
            if (missing.isEmpty()) {
                notes.add(empty + ".");
            } else {
                notes.add(empty + ", or " + String.join(" or ", missing) + ".", empty + ", or named with --missing.");
            }
        }
        scales.forEach((scale, seen) -> seen.codes.forEach((code, sighting) -> {
            if (standsApart(code, seen)) {
                String shown = String.valueOf(code.intValue());
                notes.advise(
                        "The value " + shown
                                + " may be a missing-value code, and was counted as a rating: it lies outside all other ratings"
                                + (scales.size() > 1 ? " of " + CellText.quoted(scale) : "") + ", in " + sighting.count
                                + (sighting.count == 1 ? " cell" : " cells")
                                + " from " + sighting.place + ".",
                        "If it means \"not rated\", use --missing " + shown + ".");
            }
        }));
    }

    private static boolean standsApart(double code, ScaleRange range) {
        double least = range.ordinary.getMin();
        double most = range.ordinary.getMax();
        if (range.ordinary.getCount() == 0) {
            return false;
        }
        if (code == 0) {
            return least >= 1 && most <= 5 && !range.codes.containsKey(-1.0);
        }
        return code < 0 ? least >= 0 || code < 2 * least : code > 1.5 * most;
    }
}

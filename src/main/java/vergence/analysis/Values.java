package vergence.analysis;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * A sparse matrix with a row for each rater (or session) and a column for each stimulus. The cells of a row are
 * numbered from {@link #start} up to {@link #end}.
 */
final class Values {
    /** A new value for a cell; NaN drops the cell. */
    interface Change {
        double apply(int row, int stimulus, double value);
    }

    final int rows;
    final int stimuli;
    private final int[] start;
    private final int[] stimulus;
    private final double[] value;

    /** Takes one entry for each element of {@code rowOf}. Repeats are averaged and NaN entries are left out. */
    Values(int rows, int stimuli, int[] rowOf, int[] stimulusOf, double[] valueOf) {
        this.rows = rows;
        this.stimuli = stimuli;
        start = new int[rows + 1];
        stimulus = new int[rowOf.length];
        value = new double[rowOf.length];

        // Chaining each row's entries groups them in linear time, without a sort.
        int[] first = new int[rows];
        int[] next = new int[rowOf.length];
        Arrays.fill(first, -1);
        for (int entry = rowOf.length - 1; entry >= 0; entry--) {
            if (!Double.isNaN(valueOf[entry])) {
                next[entry] = first[rowOf[entry]];
                first[rowOf[entry]] = entry;
            }
        }

        int[] latestCell = new int[stimuli];
        int[] repeats = new int[stimuli];
        Arrays.fill(latestCell, -1);
        int cells = 0;
        for (int row = 0; row < rows; row++) {
            for (int entry = first[row]; entry >= 0; entry = next[entry]) {
                int column = stimulusOf[entry];
                if (latestCell[column] < start[row]) {
                    latestCell[column] = cells;
                    repeats[column] = 0;
                    stimulus[cells++] = column;
                }
                value[latestCell[column]] += valueOf[entry];
                repeats[column]++;
            }
            for (int cell = start[row]; cell < cells; cell++) {
                value[cell] /= repeats[stimulus[cell]];
            }
            start[row + 1] = cells;
        }
    }

    int start(int row) {
        return start[row];
    }

    int end(int row) {
        return start[row + 1];
    }

    int count(int row) {
        return end(row) - start(row);
    }

    int size() {
        return start[rows];
    }

    int stimulus(int cell) {
        return stimulus[cell];
    }

    double value(int cell) {
        return value[cell];
    }

    double[] row(int row) {
        return Arrays.copyOfRange(value, start(row), end(row));
    }

    /** The elements of {@code byStimulus} that belong to this row's cells, in the order of {@link #row}. */
    double[] alongRow(int row, double[] byStimulus) {
        double[] picked = new double[count(row)];
        Arrays.setAll(picked, i -> byStimulus[stimulus[start[row] + i]]);
        return picked;
    }

    /** Each of this row's values minus its stimulus's element of {@code byStimulus}. */
    double[] offsets(int row, double[] byStimulus) {
        double[] offsets = alongRow(row, byStimulus);
        Arrays.setAll(offsets, i -> value[start[row] + i] - offsets[i]);
        return offsets;
    }

    Values map(Change change) {
        return rebuild(rows, IntUnaryOperator.identity(), change);
    }

    /** Joins rows, averaging where they share a stimulus. */
    Values merge(int newRows, IntUnaryOperator newRowOf) {
        return rebuild(newRows, newRowOf, (row, column, old) -> old);
    }

    private Values rebuild(int newRows, IntUnaryOperator newRowOf, Change change) {
        int[] rowOf = new int[size()];
        double[] changed = new double[size()];
        for (int row = 0; row < rows; row++) {
            Arrays.fill(rowOf, start(row), end(row), newRowOf.applyAsInt(row));
            for (int cell = start(row); cell < end(row); cell++) {
                changed[cell] = change.apply(row, stimulus[cell], value[cell]);
            }
        }
        return new Values(newRows, stimuli, rowOf, stimulus, changed);
    }
}

package vergence.analysis;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A sparse matrix with a row for each rater (or session) and a column for each stimulus. The cells of a row are
 * numbered from {@link #start} up to {@link #end}.
 */
final class ValueMatrix {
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
    ValueMatrix(int rows, int stimuli, int[] rowOf, int[] stimulusOf, double[] valueOf) {
        this.rows = rows;
        this.stimuli = stimuli;
        start = new int[rows + 1];
        stimulus = new int[rowOf.length];
        value = new double[rowOf.length];

        // A counting sort groups the entries by row in linear time. The cells then overwrite them from the front.
        int[] next = new int[rows + 1];
        for (int row : rowOf) {
            next[row + 1]++;
        }
        for (int row = 0; row < rows; row++) {
            next[row + 1] += next[row];
        }
        for (int entry = 0; entry < rowOf.length; entry++) {
            int place = next[rowOf[entry]]++;
            stimulus[place] = stimulusOf[entry];
            value[place] = valueOf[entry];
        }

        int[] latestCell = new int[stimuli];
        int[] repeats = new int[stimuli];
        Arrays.fill(latestCell, -1);
        int cells = 0;
        for (int row = 0; row < rows; row++) {
            for (int entry = row == 0 ? 0 : next[row - 1]; entry < next[row]; entry++) {
                int column = stimulus[entry];
                double given = value[entry];
                if (Double.isNaN(given)) {
                    continue;
                }
                if (latestCell[column] < start[row]) {
                    latestCell[column] = cells;
                    repeats[column] = 0;
                    value[cells] = 0;
                    stimulus[cells++] = column;
                }
                value[latestCell[column]] += given;
                repeats[column]++;
            }
            for (int cell = start[row]; cell < cells; cell++) {
                value[cell] /= repeats[stimulus[cell]];
            }
            start[row + 1] = cells;
        }
    }

    private ValueMatrix(int stimuli, int[] start, int[] stimulus, double[] value) {
        this.rows = start.length - 1;
        this.stimuli = stimuli;
        this.start = start;
        this.stimulus = stimulus;
        this.value = value;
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
        for (int i = 0; i < picked.length; i++) {
            picked[i] = byStimulus[stimulus[start[row] + i]];
        }
        return picked;
    }

    /** Each of this row's values minus its stimulus's element of {@code byStimulus}. */
    double[] offsets(int row, double[] byStimulus) {
        double[] offsets = alongRow(row, byStimulus);
        for (int i = 0; i < offsets.length; i++) {
            offsets[i] = value[start[row] + i] - offsets[i];
        }
        return offsets;
    }

    /** Each stimulus's mean, with a weight for each row; NaN where the weights sum to zero. */
    double[] weightedMeans(double[] weight) {
        double[] sum = new double[stimuli];
        double[] total = new double[stimuli];
        for (int row = 0; row < rows; row++) {
            if (weight[row] > 0) {
                for (int cell = start[row]; cell < start[row + 1]; cell++) {
                    sum[stimulus[cell]] += weight[row] * value[cell];
                    total[stimulus[cell]] += weight[row];
                }
            }
        }
        Arrays.setAll(sum, column -> sum[column] / total[column]);
        return sum;
    }

    /** For each stimulus, the sum of this figure over the rows that have it. */
    double[] totals(double[] byRow) {
        double[] total = new double[stimuli];
        for (int row = 0; row < rows; row++) {
            for (int cell = start[row]; cell < start[row + 1]; cell++) {
                total[stimulus[cell]] += byRow[row];
            }
        }
        return total;
    }

    ValueMatrix map(Change change) {
        int[] newStart = new int[rows + 1];
        int[] newStimulus = new int[size()];
        double[] newValue = new double[size()];
        int cells = 0;
        for (int row = 0; row < rows; row++) {
            for (int cell = start[row]; cell < start[row + 1]; cell++) {
                double changed = change.apply(row, stimulus[cell], value[cell]);
                if (!Double.isNaN(changed)) {
                    newStimulus[cells] = stimulus[cell];
                    newValue[cells++] = changed;
                }
            }
            newStart[row + 1] = cells;
        }
        return new ValueMatrix(stimuli, newStart, newStimulus, newValue);
    }

    /** Each value minus its row's element of {@code byRow}. */
    ValueMatrix minus(double[] byRow) {
        double[] less = new double[size()];
        for (int row = 0; row < rows; row++) {
            for (int cell = start[row]; cell < start[row + 1]; cell++) {
                less[cell] = value[cell] - byRow[row];
            }
        }
        return new ValueMatrix(stimuli, start, stimulus, less);
    }

    /** The same matrix with these rows emptied. */
    ValueMatrix without(IntPredicate dropped) {
        boolean any = IntStream.range(0, rows).anyMatch(row -> count(row) > 0 && dropped.test(row));
        return any ? map((row, column, old) -> dropped.test(row) ? Double.NaN : old) : this;
    }

    /** Joins rows, averaging where they share a stimulus. */
    ValueMatrix merge(int newRows, IntUnaryOperator newRowOf) {
        int[] rowOf = new int[size()];
        for (int row = 0; row < rows; row++) {
            Arrays.fill(rowOf, start(row), end(row), newRowOf.applyAsInt(row));
        }
        return new ValueMatrix(newRows, stimuli, rowOf, stimulus, value);
    }
}

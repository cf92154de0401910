package vergence.analysis;

import java.util.Arrays;

/** The count, mean, spread and kurtosis of each stimulus's values. */
final class Moments {
    private final int[] count;
    private final double[] mean;
    private final double[] squares;
    private final double[] fourthPowers;

    Moments(ValueMatrix values) {
        count = new int[values.stimuli];
        mean = new double[values.stimuli];
        squares = new double[values.stimuli];
        fourthPowers = new double[values.stimuli];
        for (int cell = 0; cell < values.size(); cell++) {
            count[values.stimulus(cell)]++;
            mean[values.stimulus(cell)] += values.value(cell);
        }
        Arrays.setAll(mean, stimulus -> mean[stimulus] / count[stimulus]);
        for (int cell = 0; cell < values.size(); cell++) {
            int stimulus = values.stimulus(cell);
            double deviation = values.value(cell) - mean[stimulus];
            double square = deviation * deviation;
            squares[stimulus] += square;
            fourthPowers[stimulus] += square * square;
        }
    }

    int count(int stimulus) {
        return count[stimulus];
    }

    double[] means() {
        return mean;
    }

    double sd(int stimulus) {
        return count[stimulus] < 2 ? Double.NaN : Math.sqrt(squares[stimulus] / (count[stimulus] - 1));
    }

    double kurtosis(int stimulus) {
        return count[stimulus] * fourthPowers[stimulus] / (squares[stimulus] * squares[stimulus]);
    }
}

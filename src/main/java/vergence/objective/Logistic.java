package vergence.objective;

import java.util.Arrays;

/**
 * The curve a + (b - a) / (1 + exp(-c (x - d))) + slope x. The four-parameter logistic has no slope. The five-parameter
 * one is usually written with b1 = b - a, b2 = c, b3 = d, b4 = slope and b5 = (a + b) / 2.
 */
public record Logistic(double a, double b, double c, double d, double slope) {
    public double at(double x) {
        return a + (b - a) * sigmoid(c * (x - d)) + slope * x;
    }

    double[] at(double[] xs) {
        return Arrays.stream(xs).map(this::at).toArray();
    }

    static double sigmoid(double x) {
        return 1 / (1 + Math.exp(-x));
    }
}

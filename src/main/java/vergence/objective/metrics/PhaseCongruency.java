package vergence.objective.metrics;

import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.opencv.global.opencv_core;
import org.bytedeco.opencv.opencv_core.Mat;

/** Kovesi's phase congruency (1999), as FSIM uses it. Complex numbers lie in arrays as pairs: real, imaginary. */
final class PhaseCongruency {
    private static final double EPSILON = 1e-4;

    /** The mean of a Rayleigh distribution plus two standard deviations, over Kovesi's empirical 1.7. */
    private static final double THRESHOLD_PER_RAYLEIGH_PARAMETER =
            (Math.sqrt(Math.PI / 2) + 2 * Math.sqrt(2 - Math.PI / 2)) / 1.7;

    /** Below this the responses are only the transform's rounding error. */
    private static final double LEAST_AMPLITUDE = 1e-9;

    private PhaseCongruency() {}

    static double[] of(double[] picture, int width) {
        int count = picture.length;
        LogGaborBank bank = LogGaborBank.forSize(width, count / width);
        double[] spectrum = new double[2 * count];
        for (int i = 0; i < count; i++) {
            spectrum[2 * i] = picture[i];
        }
        double[][] responses = new double[LogGaborBank.SCALES][2 * count];
        double[] energy = new double[count];
        double[] amplitude = new double[count];
        try (Mat buffer = new Mat(count / width, width, opencv_core.CV_64FC2)) {
            transform(spectrum, buffer, 0);
            for (int orientation = 0; orientation < LogGaborBank.ORIENTATIONS; orientation++) {
                for (int scale = 0; scale < responses.length; scale++) {
                    double[] gain = bank.gain(orientation, scale);
                    double[] response = responses[scale];
                    for (int i = 0; i < response.length; i++) {
                        response[i] = spectrum[i] * gain[i >> 1];
                    }
                    transform(response, buffer, opencv_core.DFT_INVERSE | opencv_core.DFT_SCALE);
                }
                accumulate(responses, noiseThreshold(responses[0], bank.noiseGain(orientation)), energy, amplitude);
            }
        }
        for (int i = 0; i < count; i++) {
            energy[i] = amplitude[i] > LEAST_AMPLITUDE ? energy[i] / amplitude[i] : 0;
        }
        return energy;
    }

    private static void transform(double[] values, Mat buffer, int flags) {
        new DoublePointer(buffer.data()).put(values);
        opencv_core.dft(buffer, buffer, flags, 0);
        new DoublePointer(buffer.data()).get(values);
    }

    /** Most of the finest scale's response is noise, whose power is exponential: its median gives its mean. */
    private static double noiseThreshold(double[] finest, double noiseGain) {
        double[] power = new double[finest.length / 2];
        for (int i = 0; i < power.length; i++) {
            power[i] = finest[2 * i] * finest[2 * i] + finest[2 * i + 1] * finest[2 * i + 1];
        }
        return THRESHOLD_PER_RAYLEIGH_PARAMETER * Math.sqrt(new Median().evaluate(power) / Math.log(2) * noiseGain);
    }

    private static void accumulate(double[][] responses, double threshold, double[] energy, double[] amplitude) {
        for (int i = 0; i < energy.length; i++) {
            double evenSum = 0;
            double oddSum = 0;
            for (double[] response : responses) {
                evenSum += response[2 * i];
                oddSum += response[2 * i + 1];
            }
            double alongMeanPhase = 0;
            for (double[] response : responses) {
                double even = response[2 * i];
                double odd = response[2 * i + 1];
                alongMeanPhase += even * evenSum + odd * oddSum - Math.abs(even * oddSum - odd * evenSum);
                amplitude[i] += Math.sqrt(even * even + odd * odd);
            }
            double length = Math.sqrt(evenSum * evenSum + oddSum * oddSum) + EPSILON;
            energy[i] += Math.max(0, alongMeanPhase / length - threshold);
        }
    }
}

package vergence.objective.metrics;

import org.jspecify.annotations.Nullable;

/** FSIM's log-Gabor filters for one picture size, as gains on the spectrum with the zero frequency first. */
final class LogGaborBank {
    static final int SCALES = 4;
    static final int ORIENTATIONS = 4;

    private static final double SHORTEST_WAVELENGTH = 6;
    private static final double LOG_RADIAL_SPREAD = Math.log(0.55);
    private static final double ANGULAR_SPREAD = Math.PI / ORIENTATIONS / 1.2;
    private static final double LOW_PASS_CUTOFF = 0.45;
    private static final int LOW_PASS_ORDER = 15;

    private static @Nullable LogGaborBank latest;

    private final int width;
    private final int height;
    private final double[][][] gains;
    private final double[] noiseGains = new double[ORIENTATIONS];

    /** Every frame of a clip has the same size, so one bank is kept. */
    static synchronized LogGaborBank forSize(int width, int height) {
        if (latest == null || latest.width != width || latest.height != height) {
            latest = new LogGaborBank(width, height);
        }
        return latest;
    }

    private LogGaborBank(int width, int height) {
        this.width = width;
        this.height = height;
        gains = new double[ORIENTATIONS][SCALES][width * height];
        for (int i = 1; i < width * height; i++) {
            double across = frequency(i % width, width);
            double down = frequency(i / width, height);
            double radius = Math.hypot(across, down);
            double angle = Math.atan2(-down, across);
            double lowPass = 1 / (1 + Math.pow(radius / LOW_PASS_CUTOFF, 2 * LOW_PASS_ORDER));
            for (int scale = 0; scale < SCALES; scale++) {
                double radial = bell(Math.log(radius * SHORTEST_WAVELENGTH * (1 << scale)), LOG_RADIAL_SPREAD);
                for (int orientation = 0; orientation < ORIENTATIONS; orientation++) {
                    double turn = Math.IEEEremainder(angle - orientation * Math.PI / ORIENTATIONS, 2 * Math.PI);
                    gains[orientation][scale][i] = lowPass * radial * bell(turn, ANGULAR_SPREAD);
                }
            }
        }
        for (int orientation = 0; orientation < ORIENTATIONS; orientation++) {
            noiseGains[orientation] = measureNoiseGain(gains[orientation]);
        }
    }

    /** Along an odd side the definition stretches the frequencies so that they reach one half. */
    private static double frequency(int index, int length) {
        return (double) (index < (length + 1) / 2 ? index : index - length) / (length - length % 2);
    }

    private static double bell(double distance, double spread) {
        return Math.exp(-distance * distance / (2 * spread * spread));
    }

    /** By Parseval's theorem, the even filters' power is that of the gains averaged with their mirror image. */
    private double measureNoiseGain(double[][] scales) {
        double evenPower = 0;
        double finestPower = 0;
        for (int i = 0; i < width * height; i++) {
            int mirrored = (height - i / width) % height * width + (width - i % width) % width;
            double even = 0;
            for (double[] gain : scales) {
                even += (gain[i] + gain[mirrored]) / 2;
            }
            evenPower += even * even;
            finestPower += scales[0][i] * scales[0][i];
        }
        return evenPower / finestPower;
    }

    double[] gain(int orientation, int scale) {
        return gains[orientation][scale];
    }

    /** The power of white noise through the sum of an orientation's even filters, over that through its finest one. */
    double noiseGain(int orientation) {
        return noiseGains[orientation];
    }
}

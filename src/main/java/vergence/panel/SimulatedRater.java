package vergence.panel;

import java.util.Random;
import vergence.study.RatingKind;

/** A made-up rater. The constants only look plausible: they are fitted to no data, and show nothing about people. */
final class SimulatedRater {
    /** All that the model knows of a stimulus. */
    record Seen(String source, double leftPsnr, double rightPsnr, boolean flat) {}

    private static final double MIDDLING_PSNR = 35;
    private static final double PSNR_SPREAD = 4;

    private final Random random;
    private final boolean careless;
    private final double bias;
    private final double range;
    private final double noise;

    /** A careless rater answers at random. */
    SimulatedRater(long seed, boolean careless) {
        this.random = new Random(seed);
        this.careless = careless;
        bias = 0.06 * random.nextGaussian();
        range = random.nextDouble(0.65, 0.95);
        noise = random.nextDouble(0.035, 0.07);
    }

    double rate(Seen seen, String scale, RatingKind kind) {
        double share = careless
                ? random.nextDouble()
                : 0.5 + range * (impression(seen, scale) - 0.5) + bias + noise * random.nextGaussian();
        double score = kind.bottom() + Math.max(0, Math.min(1, share)) * (kind.top() - kind.bottom());
        return Math.rint(score * kind.stepsPerPoint()) / kind.stepsPerPoint();
    }

    /** From 0 to 1. A scale that the model does not know is answered as overall quality. */
    private static double impression(Seen seen, String scale) {
        double left = quality(seen.leftPsnr());
        double right = quality(seen.rightPsnr());
        double picture = 0.55 * Math.max(left, right) + 0.45 * Math.min(left, right);
        // Scenes differ in depth, the same way for every rater.
        double deepness = Math.floorMod(seen.source().hashCode(), 11) / 10.0;
        double depth = seen.flat() ? 0.1 : 0.35 + 0.3 * deepness + 0.3 * picture;
        double comfort = seen.flat() ? 0.95 : 0.5 - 0.2 * deepness + 0.3 * picture - 0.4 * Math.abs(left - right);
        return switch (scale) {
            case "SVQ" -> picture;
            case "DQ" -> depth;
            case "VC" -> comfort;
            default -> 0.6 * picture + 0.25 * depth + 0.15 * comfort;
        };
    }

    private static double quality(double psnr) {
        return 1 / (1 + Math.exp((MIDDLING_PSNR - psnr) / PSNR_SPREAD));
    }
}

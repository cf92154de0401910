package vergence.study;

import org.apache.commons.math3.distribution.TDistribution;
import vergence.platform.Problem;

/** Sums to do before shooting or recruiting. */
public final class Planning {
    /** The largest comfortable parallax on 35 mm film: a thirtieth of its width. */
    private static final double FILM_PARALLAX_MM = 1.2;

    private static final int MAX_RATERS = 1_000_000;

    private Planning() {}

    public static double largestCameraDistanceMetres(double focalMillimetres, double nearMetres, double farMetres) {
        if (!positive(focalMillimetres) || !positive(nearMetres) || !positive(farMetres - nearMetres)) {
            throw Problem.invalid(
                    "Give a focal length and a nearest distance above 0, and a farthest distance beyond the nearest.");
        }
        return FILM_PARALLAX_MM / focalMillimetres * farMetres * nearMetres / (farMetres - nearMetres);
    }

    /** The fewest ratings whose 95% interval, t(0.975, n-1) sd / sqrt(n), is at most the given half-width. */
    public static int ratersNeeded(double halfWidth, double sd) {
        if (!positive(halfWidth) || !positive(sd)) {
            throw Problem.invalid("Give an interval and an SD above 0.");
        }
        // The normal quantile is below every t quantile, so this start is never too high.
        double atLeast = Math.pow(1.959 * sd / halfWidth, 2);
        if (atLeast > MAX_RATERS) {
            throw Problem.invalid("That interval would need over a million ratings of each stimulus.");
        }
        int raters = Math.max(2, (int) atLeast);
        while (new TDistribution(null, raters - 1).inverseCumulativeProbability(0.975) * sd / Math.sqrt(raters)
                > halfWidth) {
            raters++;
        }
        return raters;
    }

    private static boolean positive(double value) {
        return value > 0 && Double.isFinite(value);
    }
}

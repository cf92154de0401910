package vergence.analysis;

import static vergence.analysis.Numbers.square;

import org.apache.commons.math3.special.Gamma;

/**
 * A way of rating, as what it expects of a {@link RaterLine}. Ratings are in standard units: over the whole panel their
 * mean is 0 and their variance 1.
 */
enum RatingHabit {
    ATTENTIVE(1, 12, ""),
    RANDOM(0, 12, "do not follow the other raters'"),
    CONSTANT(0, 3, "hardly change from one stimulus to the next"),
    REVERSED(-1, 12, "run against the other raters', as if the scale were upside down");

    /**
     * What the panel has shown of the habits so far. All are variances.
     *
     * @param scatter of attentive raters about their lines
     * @param biasVariance of attentive raters' biases
     * @param randomScatter of random raters about their lines
     * @param randomMeans of random raters' mean ratings
     */
    record Norms(double scatter, double biasVariance, double randomScatter, double randomMeans) {}

    /** People stretch or squeeze a scale by about a fifth, and must not be taken for careless when they do. */
    private static final double SLOPE_VARIANCE = square(0.2);

    /** Ratings are coarse, so a scatter under this share of the panel's is luck and earns no further credit. */
    private static final double LEAST_SCATTER = 0.25;

    /** What to say of a rater with this habit, after "the ratings". */
    final String symptom;

    private final int slope;
    /** How many ratings' worth of belief the expected scatter has. */
    private final int belief;

    RatingHabit(int slope, int belief, String symptom) {
        this.slope = slope;
        this.belief = belief;
        this.symptom = symptom;
    }

    /** The part of the log likelihood that depends only on the degrees of freedom, and is costly to work out. */
    double constant(int freedom) {
        return Gamma.logGamma((belief + freedom) / 2.0) - Gamma.logGamma(belief / 2.0);
    }

    /**
     * The rest of the log likelihood. The rater's variance is integrated out of the scatter exactly, under a scaled
     * inverse chi-square prior; the mean and the slope are then normal, given its estimate.
     */
    double logLikelihood(RaterLine line, Norms norms) {
        double panelScatter = norms.scatter;
        double prior = belief
                * switch (this) {
                    case ATTENTIVE, REVERSED -> panelScatter;
                    case RANDOM -> norms.randomScatter;
                    case CONSTANT -> LEAST_SCATTER * panelScatter;
                };
        int freedom = line.freedom();
        double squares = prior + Math.max(line.scatter(), freedom * LEAST_SCATTER * panelScatter);
        double variance = squares / (belief + freedom);
        // Biases have longer tails than a normal curve, hence twice their variance.
        double ofMean = variance / line.n()
                + switch (this) {
                    case ATTENTIVE -> 2 * norms.biasVariance;
                    case RANDOM -> norms.randomMeans;
                    case CONSTANT, REVERSED -> 1;
                };
        double ofSlope = line.spread() > 0 ? variance / line.spread() + slope * slope * SLOPE_VARIANCE : 1;
        double misfit = square(line.meanRating() - slope * line.meanQuality()) / ofMean
                + (line.spread() > 0 ? square(line.slope() - slope) / ofSlope : 0);
        return (belief * Math.log(prior) - (belief + freedom) * Math.log(squares) - Math.log(ofMean * ofSlope) - misfit)
                / 2;
    }
}

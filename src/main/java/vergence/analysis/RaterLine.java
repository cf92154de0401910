package vergence.analysis;

/**
 * The least-squares line of one rater's ratings on the qualities that the other raters give the same stimuli. It holds
 * all that the crowd model needs to know about the rater.
 *
 * @param spread the sum of squares of those qualities about their mean; with none there is no slope
 * @param scatter the sum of squares of the ratings about the line
 */
record RaterLine(int n, double meanRating, double meanQuality, double spread, double slope, double scatter) {
    /** In units of the variance of all ratings, in which the crowd model works. */
    private static final double NO_SPREAD = 1e-9;

    /** From the sums of the ratings x and the qualities q, and of their squares and products. */
    static RaterLine of(int n, double x, double q, double xx, double qq, double xq) {
        double spread = qq - q * q / n;
        double products = xq - x * q / n;
        boolean sloped = spread > NO_SPREAD;
        double slope = sloped ? products / spread : 0;
        return new RaterLine(
                n, x / n, q / n, sloped ? spread : 0, slope, Math.max(0, xx - x * x / n - slope * products));
    }

    /** The degrees of freedom of the scatter. */
    int freedom() {
        return n - (spread > 0 ? 2 : 1);
    }

    /** The sum of squares about a line of slope one, which is what the rater's bias leaves unexplained. */
    double noise() {
        return scatter + spread * Numbers.square(slope - 1);
    }
}

package vergence.analysis;

/**
 * A method composed with a screen.
 *
 * @param scaleTop the best rating that the scale allows, which {@link Method#ACR_HR} adds
 */
public record Scoring(Method method, Screen screen, double scaleTop) {

    /** Scores one scale. Ratings that are too few or too alike give nulls and reasons, never an exception. */
    public ScaleResult score(RatingTable table, String scale) {
        return new ScoredScale(this, table.scale(scale)).result(scale);
    }
}

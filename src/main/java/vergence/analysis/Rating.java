package vergence.analysis;

/**
 * One score that one rater gave one stimulus on one scale. A group, session or display that is not known is empty.
 *
 * @param session tells one rater's sessions apart; different raters may use the same name
 */
public record Rating(
        String rater,
        String group,
        String session,
        RatedStimulus stimulus,
        String scale,
        double score,
        String display) {
    public Rating {
        if (!Double.isFinite(score)) {
            throw new IllegalArgumentException(
                    "The rating of " + stimulus.name() + " by " + rater + " is " + score + ", not a finite number");
        }
    }

    public Rating(String rater, String group, String session, RatedStimulus stimulus, String scale, double score) {
        this(rater, group, session, stimulus, scale, score, "");
    }
}

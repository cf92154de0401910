package vergence.analysis;

/** How ratings become the values that are averaged into a stimulus's score. */
public enum Method {
    MOS("mos", "The mean of the ratings. Higher is better."),
    ZMOS(
            "zmos",
            "The mean of 100 (z + 3) / 6, not clipped, where z standardises a rating by the mean and SD (n-1) of that"
                    + " rater's session. Higher is better."),
    DMOS(
            "dmos",
            "The mean of 100 (z + 3) / 6, not clipped, where d is the rater's own rating of the source's reference in"
                    + " the same session minus the rating, and z standardises d by the mean and SD (n-1) of that"
                    + " session. References are left out. Higher is worse."),
    ACR_HR(
            "acr-hr",
            "The mean of the rating minus the rater's own rating of the source's reference in the same session plus"
                    + " the top of the scale, not clipped. References are left out. Higher is better."),
    P913("p913", "The mean of the rating minus that rater's mean offset from the MOS. Higher is better."),
    P910(
            "p910",
            "Follows ITU-T P.910 Annex E: the mean of the rating minus the rater's bias, weighted by one over the"
                    + " square of the rater's inconsistency, all three estimated in turn. Higher is better."),
    CROWD(
            "crowd",
            "The mean of the rating minus half the rater's bias, weighted by the probability that the rater is attentive"
                    + " over their noise variance, with bias and noise shrunk toward the panel's. A rater whose"
                    + " probability is under 0.5 is rejected. Higher is better."),
    CROWD_DMOS(
            "crowd-dmos",
            "The mean of 100 (z + 3) / 6, not clipped, where z standardises the rater's own rating of the reference"
                    + " minus the rating within the session, weighted by the crowd model's probability that the rater"
                    + " is attentive. A rater whose probability is under 0.5 is rejected. References are left out."
                    + " Higher is worse.");

    private final String id;
    private final String definition;

    Method(String id, String definition) {
        this.id = id;
        this.definition = definition;
    }

    /** The method with this {@link #id}, in any letter case. */
    public static Method named(String id) {
        return IdLookup.find("method", id, values(), Method::id);
    }

    /** Its name in study files, addresses and exports. */
    public String id() {
        return id;
    }

    /** Exports carry this, because other tools give the same names to other formulas. */
    public String definition() {
        return definition;
    }

    public boolean higherIsBetter() {
        return this != DMOS && this != CROWD_DMOS;
    }

    /** Whether its scores are z-scores mapped to about 0-100, and not in the units of the rating scale. */
    public boolean standardised() {
        return this == ZMOS || this == DMOS || this == CROWD_DMOS;
    }

    /** Whether it compares each stimulus with its reference, which then has no score of its own. */
    public boolean usesReferences() {
        return this == DMOS || this == ACR_HR || this == CROWD_DMOS;
    }
}

package vergence.analysis;

/** How unreliable raters are found. A screen runs once, on the values that the method would average. */
public enum Screen {
    NONE("none", "No rater is rejected."),
    BT500(
            "bt500",
            "Follows ITU-R BT.500: a rater is rejected when more than 5% of their values lie at or beyond k SD (n-1)"
                    + " from a stimulus's mean, P above and Q below, and |P-Q| / (P+Q) is under 0.3. k is 2 where the"
                    + " stimulus's kurtosis is from 2 to 4, else the square root of 20. A unanimous stimulus counts"
                    + " against nobody."),
    SROCC(
            "srocc",
            "A rater is rejected when their Spearman correlation with the mean scores lies more than 2 SD (n-1) from"
                    + " the mean of those correlations.");

    private final String id;
    private final String definition;

    Screen(String id, String definition) {
        this.id = id;
        this.definition = definition;
    }

    /** The screen with this {@link #id}, in any letter case. */
    public static Screen named(String id) {
        return IdLookup.find("screen", id, values(), Screen::id);
    }

    /** Its name in study files, addresses and exports. */
    public String id() {
        return id;
    }

    public String definition() {
        return definition;
    }
}

package vergence.analysis;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * How unreliable raters are found. A screen runs once, on the values that the method would average. As with {@link
 * Method}, a constant here is the whole definition.
 */
@SuppressWarnings("ImmutableEnumChecker") // The rules hold no state.
public enum Screen {
    NONE("none", "Keep every rater", screening -> {}, "No rater is rejected."),
    BT500(
            "bt500",
            "Reject raters with many outliers on both sides",
            Screening::bt500,
            "Follows ITU-R BT.500: a rater is rejected when more than 5% of their values lie at or beyond k SD (n-1)"
                    + " from a stimulus's mean, P above and Q below, and |P-Q| / (P+Q) is under 0.3. k is 2 where the"
                    + " stimulus's kurtosis is from 2 to 4, else the square root of 20. A unanimous stimulus counts"
                    + " against nobody."),
    SROCC(
            "srocc",
            "Reject raters whose rank correlation is unusual",
            Screening::srocc,
            "A rater is rejected when their Spearman correlation with the mean scores lies more than 2 SD (n-1) from"
                    + " the mean of those correlations.");

    final Consumer<Screening> rule;

    private final String id;
    private final String label;
    private final String definition;

    Screen(String id, String label, Consumer<Screening> rule, String definition) {
        this.id = id;
        this.label = label;
        this.rule = rule;
        this.definition = definition;
    }

    /** Every screen's {@link #id}, in the order of menus. */
    public static List<String> ids() {
        return Stream.of(values()).map(Screen::id).toList();
    }

    /** The screen with this {@link #id}, in any letter case. */
    public static Screen named(String id) {
        return IdLookup.find("screen", id, values(), Screen::id);
    }

    /** Its name in study files, addresses and exports. */
    public String id() {
        return id;
    }

    /** A few words that help to choose it. */
    public String label() {
        return label;
    }

    public String definition() {
        return definition;
    }
}

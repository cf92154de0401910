package vergence.analysis;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * How ratings become the values that are averaged into a stimulus's score. A constant here is the whole definition:
 * validation, menus, help, the API description and the methods text all derive from it.
 */
@SuppressWarnings("ImmutableEnumChecker") // The steps hold no state, and the set cannot change.
public enum Method {
    MOS(
            "mos",
            "Mean opinion score",
            MethodValues::ratings,
            PanelFits::mean,
            "The mean of the ratings. Higher is better."),
    ZMOS(
            "zmos",
            "Mean of z-scores",
            MethodValues::zScores,
            PanelFits::mean,
            "The mean of 100 (z + 3) / 6, not clipped, where z standardises a rating by the mean and SD (n-1) of that"
                    + " rater's session. Higher is better.",
            Trait.STANDARDISED),
    DMOS(
            "dmos",
            "Difference from the reference, as z-scores",
            MethodValues::differenceZScores,
            PanelFits::mean,
            "The mean of 100 (z + 3) / 6, not clipped, where d is the rater's own rating of the source's reference in"
                    + " the same session minus the rating, and z standardises d by the mean and SD (n-1) of that"
                    + " session. References are left out. Higher is worse.",
            Trait.USES_REFERENCES,
            Trait.STANDARDISED,
            Trait.HIGHER_IS_WORSE),
    ACR_HR(
            "acr-hr",
            "Rating relative to the hidden reference",
            MethodValues::relativeToReference,
            PanelFits::mean,
            "The mean of the rating minus the rater's own rating of the source's reference in the same session plus"
                    + " the top of the scale, not clipped. References are left out. Higher is better.",
            Trait.USES_REFERENCES),
    P913(
            "p913",
            "Mean without the raters' biases",
            MethodValues::withoutBias,
            PanelFits::mean,
            "The mean of the rating minus that rater's mean offset from the MOS. Higher is better."),
    P910(
            "p910",
            "Mean weighted by the raters' consistency",
            MethodValues::ratings,
            PanelFits::p910,
            "Follows ITU-T P.910 Annex E: the mean of the rating minus the rater's bias, weighted by one over the"
                    + " square of the rater's inconsistency, all three estimated in turn. Higher is better."),
    CROWD(
            "crowd",
            "Crowd model, which rejects careless raters",
            MethodValues::ratings,
            PanelFits::crowd,
            "The mean of the rating minus half the rater's bias, weighted by the probability that the rater is attentive"
                    + " over their noise variance, with bias and noise shrunk toward the panel's. A rater whose"
                    + " probability is under 0.5 is rejected. Higher is better.",
            Trait.REJECTS_RATERS),
    CROWD_DMOS(
            "crowd-dmos",
            "Difference from the reference, weighted by the crowd model",
            MethodValues::differenceZScores,
            PanelFits::attentiveMean,
            "The mean of 100 (z + 3) / 6, not clipped, where z standardises the rater's own rating of the reference"
                    + " minus the rating within the session, weighted by the crowd model's probability that the rater"
                    + " is attentive. A rater whose probability is under 0.5 is rejected. References are left out."
                    + " Higher is worse.",
            Trait.USES_REFERENCES,
            Trait.STANDARDISED,
            Trait.HIGHER_IS_WORSE,
            Trait.REJECTS_RATERS);

    private enum Trait {
        USES_REFERENCES,
        STANDARDISED,
        HIGHER_IS_WORSE,
        REJECTS_RATERS
    }

    /** Gives each rater's value for each stimulus. */
    final Function<MethodValues, ValueMatrix> toValues;

    /** Weights and corrects those values. */
    final Function<PanelFits, PanelEstimate> fit;

    private final String id;
    private final String label;
    private final String definition;
    private final Set<Trait> traits;

    Method(
            String id,
            String label,
            Function<MethodValues, ValueMatrix> toValues,
            Function<PanelFits, PanelEstimate> fit,
            String definition,
            Trait... traits) {
        this.id = id;
        this.label = label;
        this.toValues = toValues;
        this.fit = fit;
        this.definition = definition;
        this.traits = Set.of(traits);
    }

    /** Every method's {@link #id}, in the order of menus. */
    public static List<String> ids() {
        return Stream.of(values()).map(Method::id).toList();
    }

    /** The method with this {@link #id}, in any letter case. */
    public static Method named(String id) {
        return IdLookup.find("method", id, values(), Method::id);
    }

    /** Its name in study files, addresses and exports. */
    public String id() {
        return id;
    }

    /** A few words that help to choose it. */
    public String label() {
        return label;
    }

    /** Exports carry this, because other tools give the same names to other formulas. */
    public String definition() {
        return definition;
    }

    public boolean higherIsBetter() {
        return !traits.contains(Trait.HIGHER_IS_WORSE);
    }

    /** Whether its scores are z-scores mapped to about 0-100, and not in the units of the rating scale. */
    public boolean standardised() {
        return traits.contains(Trait.STANDARDISED);
    }

    /** Whether it compares each stimulus with its reference, which then has no score of its own. */
    public boolean usesReferences() {
        return traits.contains(Trait.USES_REFERENCES);
    }

    /** Whether it does so by itself, with no screen. */
    boolean rejectsRaters() {
        return traits.contains(Trait.REJECTS_RATERS);
    }
}

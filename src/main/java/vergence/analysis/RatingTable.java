package vergence.analysis;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Ratings on any number of scales. Only the ratings that were given take memory, 24 bytes each, however few of the
 * stimuli each rater saw. Scales, raters and stimuli keep the order in which they were first added.
 */
public final class RatingTable {
    private final Map<String, RatedStimulus> stimuli = new LinkedHashMap<>();
    private final Map<String, ScaleRatings> scales = new LinkedHashMap<>();

    /** Adds a rating, unless it describes its stimulus differently from an earlier one. */
    public RatingTable add(Rating rating) {
        RatedStimulus stimulus = rating.stimulus();
        RatedStimulus known = stimuli.putIfAbsent(stimulus.name(), stimulus);
        if (known != null && !known.equals(stimulus)) {
            throw new IllegalArgumentException("Stimulus " + stimulus.name() + " is described in two ways: "
                    + describe(known) + ", and " + describe(stimulus));
        }
        scales.computeIfAbsent(rating.scale(), name -> new ScaleRatings()).add(rating);
        return this;
    }

    /** The scales that have at least one rating. */
    public List<String> scales() {
        return List.copyOf(scales.keySet());
    }

    public List<RatedStimulus> stimuli() {
        return List.copyOf(stimuli.values());
    }

    /** The number of ratings, on all scales. */
    public int size() {
        return scales.values().stream().mapToInt(ScaleRatings::size).sum();
    }

    /** The number of different raters, on all scales. */
    public int raterCount() {
        return (int) scales.values().stream()
                .flatMap(scale -> scale.raters.items().stream())
                .distinct()
                .count();
    }

    /** Hands over one scale's ratings in the order in which they were added. */
    public void forEach(String scale, Consumer<Rating> action) {
        scale(scale).forEach(scale, action);
    }

    ScaleRatings scale(String name) {
        return scales.getOrDefault(name, new ScaleRatings());
    }

    private static String describe(RatedStimulus stimulus) {
        return (stimulus.reference() ? "a reference" : "a test stimulus") + " of source '" + stimulus.source()
                + "' under condition '" + stimulus.condition() + "'"
                + (stimulus.comparedWith().isEmpty() ? "" : " with reference '" + stimulus.comparedWith() + "'")
                + ((stimulus.left() + stimulus.right()).isEmpty() ? "" : " with views '" + stimulus.left() + "' and '" + stimulus.right() + "'")
                + (stimulus.tags().isEmpty() ? "" : " with tags " + stimulus.tags());
    }
}

package vergence.analysis;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Ratings on any number of scales. Only the ratings that were given take memory, 16 bytes each, however few of the
 * stimuli each rater saw. Scales, raters and stimuli keep the order in which they were first added.
 */
public final class RatingTable {
    private final Map<String, RatedStimulus> stimuli = new HashMap<>();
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

    ScaleRatings scale(String name) {
        return scales.getOrDefault(name, new ScaleRatings());
    }

    private static String describe(RatedStimulus stimulus) {
        return (stimulus.reference() ? "a reference" : "a test stimulus") + " of source '" + stimulus.source()
                + "' under condition '" + stimulus.condition() + "'";
    }
}

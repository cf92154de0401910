package vergence.analysis;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * Ratings on any number of scales. Only the ratings that were given take memory, 16 bytes each, however few of the
 * stimuli each rater saw. Scales, raters and stimuli keep the order in which they were first added.
 */
public final class RatingTable {
    private final Numbering<String> names = new Numbering<>();
    private final List<RatedStimulus> stimuli = new ArrayList<>();
    private final Map<String, ScaleRatings> scales = new LinkedHashMap<>();

    /** Who is rating, and how. A group, session or display that is not known is empty. */
    public record Sitting(String rater, String group, String session, String display) {}

    /** Adds a rating, unless it describes its stimulus differently from an earlier one. */
    public RatingTable add(Rating rating) {
        var sitting = new Sitting(rating.rater(), rating.group(), rating.session(), rating.display());
        add(sitting, numberOf(rating.stimulus()), rating.scale(), rating.score());
        return this;
    }

    /** Adds a rating of a stimulus that {@link #numberOf} has numbered, which spares a reader of millions a look-up. */
    public void add(Sitting sitting, int stimulus, String scale, double score) {
        Objects.checkIndex(stimulus, stimuli.size());
        if (!Double.isFinite(score)) {
            throw new IllegalArgumentException(
                    "A rating by " + sitting.rater + " is " + score + ", not a finite number");
        }
        ScaleRatings ratings = scales.get(scale);
        if (ratings == null) {
            ratings = new ScaleRatings();
            scales.put(scale, ratings);
        }
        ratings.add(sitting, stimulus, stimuli, score);
    }

    /** The place of this stimulus in {@link #stimuli}. It must not describe a known one differently. */
    public int numberOf(RatedStimulus stimulus) {
        int number = names.numberOf(stimulus.name());
        if (number == stimuli.size()) {
            stimuli.add(stimulus);
        } else if (!stimuli.get(number).equals(stimulus)) {
            throw new IllegalArgumentException("Stimulus " + stimulus.name() + " is described in two ways: "
                    + describe(stimuli.get(number)) + ", and " + describe(stimulus));
        }
        return number;
    }

    /** The scales that have at least one rating. */
    public List<String> scales() {
        return List.copyOf(scales.keySet());
    }

    public List<RatedStimulus> stimuli() {
        return List.copyOf(stimuli);
    }

    /** The number of ratings, on all scales. */
    public int size() {
        return scales.values().stream().mapToInt(ScaleRatings::size).sum();
    }

    /** What the memory of an analysis grows with, besides the ratings. Sittings and stimuli count once on each scale. */
    public record Extent(int scales, long sittings, long stimuli) {}

    public Extent extent() {
        long sittings = 0;
        long rated = 0;
        for (ScaleRatings scale : scales.values()) {
            sittings += scale.sittings.size();
            rated += scale.stimuli.size();
        }
        return new Extent(scales.size(), sittings, rated);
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
                + ((stimulus.left() + stimulus.right()).isEmpty()
                        ? ""
                        : " with views '" + stimulus.left() + "' and '" + stimulus.right() + "'")
                + (stimulus.tags().isEmpty() ? "" : " with tags " + stimulus.tags());
    }
}

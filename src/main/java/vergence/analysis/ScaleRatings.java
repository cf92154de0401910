package vergence.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import vergence.analysis.RatingTable.Sitting;

/** The ratings on one scale, as columns of numbers. */
final class ScaleRatings {
    record Session(int rater, String name) {}

    final Numbering<String> raters = new Numbering<>();
    final Numbering<Session> sessions = new Numbering<>();
    final Numbering<Sitting> sittings = new Numbering<>();
    final List<RatedStimulus> stimuli = new ArrayList<>();
    private final List<String> groups = new ArrayList<>();
    private final List<Integer> sessionOfSitting = new ArrayList<>();

    /** By a stimulus's number in the whole table: its number on this scale plus one, or zero. */
    private int[] numberHere = new int[64];

    private int[] sitting = new int[64];
    private int[] stimulus = new int[64];
    private double[] score = new double[64];
    private int size;
    private @Nullable ValueMatrix byRater;

    /** Adds a rating of the stimulus at this place among all those of the table. */
    void add(Sitting who, int place, List<RatedStimulus> ofTable, double rating) {
        if (size == score.length) {
            sitting = Arrays.copyOf(sitting, 2 * size);
            stimulus = Arrays.copyOf(stimulus, 2 * size);
            score = Arrays.copyOf(score, 2 * size);
        }
        if (place >= numberHere.length) {
            numberHere = Arrays.copyOf(numberHere, 2 * place);
        }
        if (numberHere[place] == 0) {
            stimuli.add(ofTable.get(place));
            numberHere[place] = stimuli.size();
        }
        sitting[size] = sittings.numberOf(who);
        if (sitting[size] == sessionOfSitting.size()) {
            int rater = raters.numberOf(who.rater());
            if (rater == groups.size()) {
                groups.add(who.group());
            }
            sessionOfSitting.add(sessions.numberOf(new Session(rater, who.session())));
        }
        stimulus[size] = numberHere[place] - 1;
        score[size++] = rating;
        byRater = null;
    }

    int size() {
        return size;
    }

    double highest() {
        double highest = score[0];
        for (int i = 1; i < size; i++) {
            highest = Math.max(highest, score[i]);
        }
        return highest;
    }

    void forEach(String scale, Consumer<Rating> action) {
        for (int i = 0; i < size; i++) {
            Sitting who = sittings.get(sitting[i]);
            action.accept(new Rating(
                    who.rater(), who.group(), who.session(), stimuli.get(stimulus[i]), scale, score[i], who.display()));
        }
    }

    String groupOf(int rater) {
        return groups.get(rater);
    }

    int raterOf(int session) {
        return sessions.get(session).rater();
    }

    /** How many ratings each rater gave, repeats included. */
    int[] countsByRater() {
        int[] counts = new int[raters.size()];
        int[] raterOfSitting = raterOfSitting();
        for (int i = 0; i < size; i++) {
            counts[raterOfSitting[sitting[i]]]++;
        }
        return counts;
    }

    ValueMatrix bySession() {
        return values(
                sessions.size(),
                sessionOfSitting.stream().mapToInt(Integer::intValue).toArray());
    }

    ValueMatrix byRater() {
        if (byRater == null) {
            byRater = values(raters.size(), raterOfSitting());
        }
        return byRater;
    }

    private int[] raterOfSitting() {
        return sessionOfSitting.stream().mapToInt(this::raterOf).toArray();
    }

    private ValueMatrix values(int rows, int[] rowOfSitting) {
        int[] rowOf = new int[size];
        for (int i = 0; i < size; i++) {
            rowOf[i] = rowOfSitting[sitting[i]];
        }
        return new ValueMatrix(rows, stimuli.size(), rowOf, stimulus, score);
    }
}

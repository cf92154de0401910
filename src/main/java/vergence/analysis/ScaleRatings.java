package vergence.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The ratings on one scale, as columns of numbers. */
final class ScaleRatings {
    record Session(int rater, String name) {}

    final Numbering<String> raters = new Numbering<>();
    final Numbering<Session> sessions = new Numbering<>();
    final Numbering<RatedStimulus> stimuli = new Numbering<>();
    private final List<String> groups = new ArrayList<>();

    private int[] session = new int[64];
    private int[] stimulus = new int[64];
    private double[] score = new double[64];
    private int size;

    void add(Rating rating) {
        if (size == score.length) {
            session = Arrays.copyOf(session, 2 * size);
            stimulus = Arrays.copyOf(stimulus, 2 * size);
            score = Arrays.copyOf(score, 2 * size);
        }
        int rater = raters.numberOf(rating.rater());
        if (rater == groups.size()) {
            groups.add(rating.group());
        }
        session[size] = sessions.numberOf(new Session(rater, rating.session()));
        stimulus[size] = stimuli.numberOf(rating.stimulus());
        score[size++] = rating.score();
    }

    String groupOf(int rater) {
        return groups.get(rater);
    }

    int raterOf(int sessionNumber) {
        return sessions.get(sessionNumber).rater();
    }

    /** How many ratings each rater gave, repeats included. */
    int[] countsByRater() {
        int[] counts = new int[raters.size()];
        for (int i = 0; i < size; i++) {
            counts[raterOf(session[i])]++;
        }
        return counts;
    }

    Values bySession() {
        return new Values(sessions.size(), stimuli.size(), Arrays.copyOf(session, size), stimulus, score);
    }

    Values byRater() {
        int[] rater = Arrays.stream(session, 0, size).map(this::raterOf).toArray();
        return new Values(raters.size(), stimuli.size(), rater, stimulus, score);
    }
}

package vergence.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The ratings on one scale, as columns of numbers. */
final class ScaleRatings {
    record Session(int rater, String name) {}

    final Numbering<String> raters = new Numbering<>();
    final Numbering<Session> sessions = new Numbering<>();
    final Numbering<String> displays = new Numbering<>();
    final List<RatedStimulus> stimuli = new ArrayList<>();
    private final Numbering<String> stimulusNames = new Numbering<>();
    private final List<String> groups = new ArrayList<>();

    private int[] rater = new int[64];
    private int[] session = new int[64];
    private int[] stimulus = new int[64];
    private int[] display = new int[64];
    private double[] score = new double[64];
    private int size;

    /** Each rater's latest session, which spares most ratings a look-up. */
    private int[] latestSession = new int[64];

    private @Nullable Values byRater;

    void add(Rating rating) {
        if (size == score.length) {
            rater = Arrays.copyOf(rater, 2 * size);
            session = Arrays.copyOf(session, 2 * size);
            stimulus = Arrays.copyOf(stimulus, 2 * size);
            display = Arrays.copyOf(display, 2 * size);
            score = Arrays.copyOf(score, 2 * size);
        }
        int who = raters.numberOf(rating.rater());
        boolean first = who == groups.size();
        if (first) {
            groups.add(rating.group());
            if (who == latestSession.length) {
                latestSession = Arrays.copyOf(latestSession, 2 * who);
            }
        }
        if (first || !sessions.get(latestSession[who]).name().equals(rating.session())) {
            latestSession[who] = sessions.numberOf(new Session(who, rating.session()));
        }
        rater[size] = who;
        session[size] = latestSession[who];
        stimulus[size] = stimulusNames.numberOf(rating.stimulus().name());
        if (stimulus[size] == stimuli.size()) {
            stimuli.add(rating.stimulus());
        }
        display[size] = displays.numberOf(rating.display());
        score[size++] = rating.score();
        byRater = null;
    }

    int size() {
        return size;
    }

    double highest() {
        return Arrays.stream(score, 0, size).max().orElse(0);
    }

    void forEach(String scale, Consumer<Rating> action) {
        for (int i = 0; i < size; i++) {
            action.accept(new Rating(
                    raters.get(rater[i]),
                    groups.get(rater[i]),
                    sessions.get(session[i]).name(),
                    stimuli.get(stimulus[i]),
                    scale,
                    score[i],
                    displays.get(display[i])));
        }
    }

    String groupOf(int raterNumber) {
        return groups.get(raterNumber);
    }

    int raterOf(int sessionNumber) {
        return sessions.get(sessionNumber).rater();
    }

    /** How many ratings each rater gave, repeats included. */
    int[] countsByRater() {
        int[] counts = new int[raters.size()];
        for (int i = 0; i < size; i++) {
            counts[rater[i]]++;
        }
        return counts;
    }

    Values bySession() {
        return new Values(sessions.size(), stimuli.size(), Arrays.copyOf(session, size), stimulus, score);
    }

    Values byRater() {
        if (byRater == null) {
            byRater = new Values(raters.size(), stimuli.size(), Arrays.copyOf(rater, size), stimulus, score);
        }
        return byRater;
    }
}

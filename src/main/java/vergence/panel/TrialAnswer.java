package vergence.panel;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import vergence.platform.Problem;
import vergence.study.Attention;
import vergence.study.RatingKind;

/**
 * What the browser sends for one trial: without scores when the clip has ended, and whole once it is rated. Nothing in
 * it is trusted until checked.
 *
 * @param plays how often the clip has played through, of which {@code playback} describes the last
 */
record TrialAnswer(
        @Nullable Map<String, @Nullable Double> scores,
        @Nullable Integer plays,
        @Nullable PlaybackReport playback,
        @Nullable Integer responseMilliseconds) {
    /** A tenth is no binary fraction, so the browser's 3.3 times ten may be a hair off 33. */
    private static final double ROUNDING = 1e-9;

    /** One of the kind's scores for each of these scales, and for no other. */
    Map<String, Double> checkedScores(List<String> scales, RatingKind kind) {
        if (scores == null || !scores.keySet().equals(Set.copyOf(scales))) {
            throw Problem.invalid(
                    "'scores' must hold a score for each of " + String.join(", ", scales) + ", and no other.");
        }
        Map<String, Double> checked = new HashMap<>();
        int steps = kind.stepsPerPoint();
        for (String scale : scales) {
            Double score = scores.get(scale);
            if (score == null
                    || !(score >= kind.bottom() && score <= kind.top())
                    || Math.abs(score * steps - Math.rint(score * steps)) > ROUNDING) {
                throw Problem.invalid("The score for " + scale + " must be "
                        + (steps == 1 ? "a whole number" : "in tenths") + " from " + kind.bottom() + " to "
                        + kind.top() + ".");
            }
            checked.put(scale, Math.round(score * steps) / (double) steps);
        }
        return checked;
    }

    void notePlayback(Trial trial, Attention rules) {
        if (plays != null && plays < 1) {
            throw Problem.invalid("'plays' must be at least 1.");
        }
        if (responseMilliseconds != null && responseMilliseconds < 0) {
            throw Problem.invalid("'responseMilliseconds' cannot be negative.");
        }
        if (playback != null) {
            playback.check();
        }
        if (plays != null || playback != null) {
            trial.played(plays == null ? 1 : plays, playback, rules);
        }
        trial.responseMilliseconds = responseMilliseconds;
    }
}

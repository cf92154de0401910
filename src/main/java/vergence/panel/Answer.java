package vergence.panel;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import vergence.platform.Problem;
import vergence.study.RatingKind;

/** What the browser sends for one trial. Nothing in it is trusted until checked. */
record Answer(
        @Nullable Map<String, @Nullable Double> scores,
        @Nullable Integer plays,
        @Nullable Playback playback) {
    private static final List<String> RENDERERS = List.of("webgl", "canvas");

    record Playback(
            int frames,
            int dropped,
            int milliseconds,
            @Nullable String renderer) {}

    /** One whole score within the range for each of these scales, and for no other. */
    Map<String, Double> checkedScores(List<String> scales, RatingKind kind) {
        if (scores == null || !scores.keySet().equals(Set.copyOf(scales))) {
            throw Problem.invalid(
                    "'scores' must hold a score for each of " + String.join(", ", scales) + ", and no other.");
        }
        Map<String, Double> checked = new HashMap<>();
        for (String scale : scales) {
            Double score = scores.get(scale);
            if (score == null || score != Math.rint(score) || score < kind.bottom() || score > kind.top()) {
                throw Problem.invalid("The score for " + scale + " must be a whole number from " + kind.bottom()
                        + " to " + kind.top() + ".");
            }
            checked.put(scale, (double) score.intValue());
        }
        return checked;
    }

    void notePlayback(Trial trial) {
        if (plays != null && plays < 1) {
            throw Problem.invalid("'plays' must be at least 1.");
        }
        trial.plays = plays;
        if (playback == null) {
            return;
        }
        if (playback.dropped() < 0 || playback.dropped() > playback.frames() || playback.milliseconds() < 0) {
            throw Problem.invalid("'playback' cannot have negative figures, or more dropped frames than frames.");
        }
        if (playback.renderer() == null || !RENDERERS.contains(playback.renderer())) {
            throw Problem.invalid("'playback.renderer' must be one of " + String.join(", ", RENDERERS) + ".");
        }
        trial.droppedFrames = playback.dropped();
        trial.playedMilliseconds = playback.milliseconds();
        trial.renderer = playback.renderer();
    }
}

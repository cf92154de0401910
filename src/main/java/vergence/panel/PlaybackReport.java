package vergence.panel;

import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import vergence.platform.Problem;
import vergence.study.Attention;

/**
 * What the browser says of one play of a clip.
 *
 * @param width of the picture on the screen, in device pixels
 * @param fullScreen at the clip's end
 */
record PlaybackReport(
        int frames,
        int dropped,
        @Nullable Integer late,
        int milliseconds,
        @Nullable String renderer,
        boolean inexact,
        @Nullable Integer width,
        @Nullable Integer height,
        @Nullable Integer focusLosses,
        @Nullable Boolean fullScreen,
        boolean leftFullScreen) {
    private static final double TIME_TOLERANCE = 0.1;

    /** Starting and ending each wait for a screen refresh, which matters in a very short clip. */
    private static final double TIME_SLACK_SECONDS = 0.25;

    void check() {
        boolean negative = Stream.of(dropped, late, milliseconds, width, height, focusLosses)
                .anyMatch(figure -> figure != null && figure < 0);
        if (negative || dropped > frames) {
            throw Problem.invalid("'playback' cannot have negative figures, or more dropped frames than frames.");
        }
        if (renderer == null || !renderer.matches("[A-Za-z0-9-]{1,16}")) {
            throw Problem.invalid("'playback.renderer' must be a name of up to 16 letters, such as webgl.");
        }
    }

    /** Why this play was not a fair showing of a clip of that length, in words for participant and researcher. */
    Optional<String> fault(double seconds, Attention rules) {
        if (!rules.playback()) {
            return Optional.empty();
        }
        if (focusLosses != null && focusLosses > 0) {
            return Optional.of("Another window came to the front.");
        }
        if (leftFullScreen) {
            return Optional.of("Full screen was left.");
        }
        if ((double) dropped + Objects.requireNonNullElse(late, 0) > rules.maxDropped() * frames) {
            return Optional.of("Too many frames were dropped or late.");
        }
        if (Math.abs(milliseconds / 1000.0 - seconds) > TIME_TOLERANCE * seconds + TIME_SLACK_SECONDS) {
            return Optional.of("The clip did not keep its speed.");
        }
        return Optional.empty();
    }
}

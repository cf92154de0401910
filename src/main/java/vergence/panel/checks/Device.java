package vergence.panel.checks;

import java.util.Optional;
import vergence.study.Checks;

/**
 * What the browser measured of its screen, its connection and a short run of the player.
 *
 * @param screenWidth in CSS pixels
 */
record Device(
        double screenWidth,
        double screenHeight,
        double pixelRatio,
        double refreshHz,
        double megabitsPerSecond,
        double frames,
        double dropped,
        double late,
        boolean inexact) {

    /** A measured rate is a little off, and a screen of 59.94 Hz must do for clips of 60 frames a second. */
    private static final double REFRESH_SLACK = 0.95;

    /** The most that any of a study's stimuli asks. Sizes are of one view. */
    record Demands(int width, int height, double frameRate, long bytes) {}

    /** Why this device will not do, in words for its user. */
    Optional<String> refusal(Checks limits, Demands demands) {
        check();
        // A tablet can be turned, so sides are compared by length.
        double longer = Math.max(screenWidth, screenHeight);
        double shorter = Math.min(screenWidth, screenHeight);
        if (longer < limits.minScreenWidth()
                || shorter < limits.minScreenHeight()
                || Math.ceil(longer * pixelRatio) + 1 < Math.max(demands.width, demands.height)
                || Math.ceil(shorter * pixelRatio) + 1 < Math.min(demands.width, demands.height)) {
            return Optional.of("This screen is too small for the study's clips. You are welcome to open the same link"
                    + " on a computer with a larger one.");
        }
        if (refreshHz < REFRESH_SLACK * demands.frameRate) {
            return Optional.of("This screen redraws " + Math.round(refreshHz) + " times a second, and the clips need "
                    + Math.round(demands.frameRate)
                    + ". If a power-saving mode is on, switch it off and reload this page.");
        }
        if (downloadSeconds(demands) > limits.maxDownloadSeconds()) {
            return Optional.of("On this connection a clip would take about " + Math.round(downloadSeconds(demands))
                    + " seconds to arrive. You are welcome to try again on a faster one.");
        }
        if (100 * (dropped + late) > limits.maxDroppedPercent() * frames) {
            return Optional.of("This device could not play a test clip smoothly. Closing other programs and tabs may"
                    + " help: reload this page to try again.");
        }
        return Optional.empty();
    }

    RoundMark mark(Checks limits, Demands demands) {
        return RoundMark.of(refusal(limits, demands).isEmpty())
                .with("screen_width", screenWidth)
                .with("screen_height", screenHeight)
                .with("pixel_ratio", pixelRatio)
                .with("refresh_hz", refreshHz)
                .with("download_mbps", megabitsPerSecond)
                .with("frames", frames)
                .with("dropped", dropped)
                .with("late", late)
                .with("inexact", inexact ? 1 : 0);
    }

    private double downloadSeconds(Demands demands) {
        return demands.bytes * 8 / 1e6 / megabitsPerSecond;
    }

    private void check() {
        Plausibility.within("screenWidth", screenWidth, 1, BrowserWindow.MOST_PIXELS);
        Plausibility.within("screenHeight", screenHeight, 1, BrowserWindow.MOST_PIXELS);
        Plausibility.within("pixelRatio", pixelRatio, 0.1, 10);
        Plausibility.within("refreshHz", refreshHz, 0, 10_000);
        Plausibility.within("megabitsPerSecond", megabitsPerSecond, 0.0001, 1e6);
        Plausibility.within("frames", frames, 1, 1e6);
        Plausibility.within("dropped", dropped, 0, frames);
        Plausibility.within("late", late, 0, frames - dropped);
    }
}

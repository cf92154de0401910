package vergence.study;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonProperty;

/**
 * What is checked before a participant rates, and the limits that they are held to.
 *
 * @param minScreenWidth the screen's longer side, in CSS pixels
 * @param maxDownloadSeconds for the study's largest stimulus, at the speed that was measured
 * @param pictureHeights the viewing distance that participants are guided to
 * @param minAcuity decimal acuity: 1 resolves a minute of arc, and 0.5 two minutes
 */
public record Checks(
        Mode device,
        Mode scale,
        Mode distance,
        Mode greyLevels,
        Mode acuity,
        Mode colour,
        Mode stereo,
        Mode ghosting,
        Mode depthQuestion,
        int minScreenWidth,
        int minScreenHeight,
        double maxDownloadSeconds,
        double maxDroppedPercent,
        double pictureHeights,
        double minAcuity,
        double maxGhostingPercent) {

    public enum Mode {
        @JsonProperty("off")
        @JsonAlias({"false", "no"})
        OFF,
        /** The result is stored, and the participant goes on whatever it is. */
        @JsonProperty("record")
        RECORD,
        /** Whoever does not pass is screened out. */
        @JsonProperty("require")
        REQUIRE
    }

    void check(Design design) {
        KeyRules.range("checks.min_screen_width", minScreenWidth, 0, 8000);
        KeyRules.range("checks.min_screen_height", minScreenHeight, 0, 8000);
        KeyRules.range("checks.max_download_seconds", maxDownloadSeconds, 1, 600);
        KeyRules.range("checks.max_dropped_percent", maxDroppedPercent, 0, 100);
        KeyRules.range("checks.picture_heights", pictureHeights, 1, 6);
        KeyRules.range("checks.min_acuity", minAcuity, 0.1, 1);
        KeyRules.range("checks.max_ghosting_percent", maxGhostingPercent, 0, 32);
    }
}

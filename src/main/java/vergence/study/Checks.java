package vergence.study;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonProperty;
import vergence.study.keys.Default;
import vergence.study.keys.Within;

/**
 * What is checked before a participant rates, and the limits that they are held to. By default, only the two
 * checks without which a rating means nothing screen anyone out.
 *
 * @param minScreenWidth the screen's longer side, in CSS pixels
 * @param maxDownloadSeconds for the study's largest stimulus, at the speed that was measured
 * @param pictureHeights the viewing distance that participants are guided to
 * @param minAcuity decimal acuity: 1 resolves a minute of arc, and 0.5 two minutes
 */
public record Checks(
        @Default(value = "require", off = "off") Mode device,
        @Default(value = "record", off = "off") Mode scale,
        @Default(value = "record", off = "off") Mode distance,
        @Default(value = "record", off = "off") Mode greyLevels,
        @Default(value = "record", off = "off") Mode acuity,
        @Default(value = "record", off = "off") Mode colour,
        @Default(value = "require", off = "off") Mode stereo,
        @Default(value = "record", off = "off") Mode ghosting,
        @Default(value = "record", off = "off") Mode depthQuestion,
        @Default("960") @Within(min = 0, max = 8000) int minScreenWidth,
        @Default("540") @Within(min = 0, max = 8000) int minScreenHeight,
        @Default("30") @Within(min = 1, max = 600) double maxDownloadSeconds,
        @Default("10") @Within(min = 0, max = 100) double maxDroppedPercent,
        @Default("3") @Within(min = 1, max = 6) double pictureHeights,
        @Default("0.5") @Within(min = 0.1, max = 1) double minAcuity,
        @Default("10") @Within(min = 0, max = 32) double maxGhostingPercent) {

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
}

package vergence.video;

import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What was measured on a stereo clip before any alignment. Lengths are in pixels of the source's upright view, and
 * signs are as in {@link Alignment}.
 *
 * @param size of one view
 * @param aspect width over height of one view as it is shown
 * @param shifts null if too few points were found in both views
 * @param frameOffset null if the motion does not tell
 * @param flatAtOffset an offset at which the views are one flat picture, so that it may be their depth and no delay
 * @param colourDifference the mean number of 8-bit levels by which matching would change the right view
 */
@JsonNaming(SnakeCaseStrategy.class)
public record Findings(
        Size size,
        double aspect,
        double rate,
        long leftFrames,
        long rightFrames,
        @Nullable Shifts shifts,
        @Nullable Integer frameOffset,
        @Nullable Integer flatAtOffset,
        double colourDifference) {
    /** The limits of comfort, as shares of the width. */
    private static final double MOST_IN_FRONT = 0.02;

    private static final double MOST_BEHIND = 0.03;
    private static final double MOST_RANGE = 0.03;
    /** As shares of the height. */
    private static final double NOTICEABLE_VERTICAL = 0.0025;

    private static final double MOST_VERTICAL_SPREAD = 0.01;
    private static final double NOTICEABLE_COLOUR = 3;

    /** Whether the left view is the left eye's, as far as the depth of the scene tells. */
    public enum EyeOrder {
        PLAUSIBLE,
        SWAPPED,
        UNSURE;

        @JsonValue
        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * How the matched points sit in the right view.
     *
     * @param verticalLow with {@code verticalHigh}, the span of nine tenths of the points
     * @param nearestPx the disparity of the nearest points: negative in front of the screen
     */
    @JsonNaming(SnakeCaseStrategy.class)
    public record Shifts(
            int points,
            double verticalPx,
            double verticalLow,
            double verticalHigh,
            double nearestPx,
            double farthestPx,
            EyeOrder eyes) {}

    /** Disparity as a share of the width: negative in front of the screen, positive behind it. */
    public record Disparity(double nearest, double farthest) {
        /** Such as "−2.7% to +0.3% of the width". */
        public String describe() {
            return signedPercent(nearest) + " to " + signedPercent(farthest) + " of the width";
        }

        private static String signedPercent(double share) {
            long tenths = Math.round(share * 1000);
            return (tenths < 0 ? "−" : tenths > 0 ? "+" : "") + percent(Math.abs(tenths) / 1000.0);
        }
    }

    /** The alignment that undoes what was found, and puts the nearest object at the screen. */
    public Alignment proposal() {
        return new Alignment(
                shifts == null ? 0 : shifts.verticalPx(),
                shifts == null ? 0 : Math.round(shifts.nearestPx()),
                frameOffset == null ? 0 : frameOffset,
                colourDifference >= NOTICEABLE_COLOUR);
    }

    public EyeOrder eyes() {
        return shifts == null ? EyeOrder.UNSURE : shifts.eyes();
    }

    /** Whether the vertical offset varies so much over the picture that the pair needs rectifying. */
    public boolean beyondShift() {
        return shifts != null
                && shifts.verticalHigh() - shifts.verticalLow() > Math.max(2, MOST_VERTICAL_SPREAD * size.height());
    }

    /** The range once this alignment is applied, or null if it could not be measured. */
    public @Nullable Disparity disparity(Alignment applied) {
        if (shifts == null) {
            return null;
        }
        double across = Math.round(applied.horizontalPx());
        double width = Math.max(1, size.width() - Math.abs(across));
        return new Disparity((shifts.nearestPx() - across) / width, (shifts.farthestPx() - across) / width);
    }

    /** What is still wrong once this alignment is applied, in sentences for a researcher. */
    public List<String> warnings(Alignment applied) {
        List<String> warnings = new ArrayList<>();
        Disparity disparity = disparity(applied);
        if (shifts == null || disparity == null) {
            warnings.add("Too few points were found in both views to measure shifts or depth. Check the layout, and"
                    + " that both views show one scene.");
        } else {
            addShiftWarnings(warnings, shifts, applied);
            addComfortWarnings(warnings, disparity);
        }
        if (frameOffset != null && frameOffset != applied.frameOffset()) {
            warnings.add("The views are out of step: they match best with a frame offset of " + frameOffset + ".");
        }
        if (flatAtOffset != null && applied.frameOffset() == 0) {
            warnings.add("With a frame offset of " + flatAtOffset + " the views would be one flat picture. Steady"
                    + " sideways motion looks just like depth, so whether they are in step cannot be told.");
        }
        if (colourDifference >= NOTICEABLE_COLOUR && !applied.colour()) {
            warnings.add("The views differ in brightness or colour, by " + Math.round(colourDifference)
                    + " levels of 255 on average.");
        }
        if (Math.abs(aspect / (8 / 9.0) - 1) < 0.002 || Math.abs(aspect / (32 / 9.0) - 1) < 0.002) {
            warnings.add("Each view has the shape of half a 16:9 picture. If it looks squeezed, choose the layout "
                    + (aspect < 1 ? Layout.HALF_SIDE_BY_SIDE : Layout.HALF_TOP_BOTTOM).words() + ".");
        }
        return warnings;
    }

    private void addShiftWarnings(List<String> warnings, Shifts found, Alignment applied) {
        if (found.eyes() == EyeOrder.SWAPPED) {
            warnings.add("The eyes seem swapped: the bottom of the picture lies further away than the top.");
        }
        double lower = found.verticalPx() - applied.verticalPx();
        if (beyondShift()) {
            warnings.add("The vertical offset varies over the picture, from " + Math.round(found.verticalLow())
                    + " to " + Math.round(found.verticalHigh()) + " px, which is beyond what a shift can mend. Rectify"
                    + " the pair with the cameras' calibration.");
        } else if (Math.abs(lower) >= Math.max(1, NOTICEABLE_VERTICAL * size.height())) {
            warnings.add("The right view sits " + MessageText.number(Math.round(Math.abs(lower) * 10) / 10.0) + " px "
                    + (lower > 0 ? "lower" : "higher") + " than the left, which strains the eyes.");
        }
        if (Math.max(Math.abs(found.nearestPx()), Math.abs(found.farthestPx())) < 0.1) {
            warnings.add("The views show no depth. They may be the same picture twice.");
        }
    }

    private static void addComfortWarnings(List<String> warnings, Disparity disparity) {
        String likely = "Likely to be uncomfortable: ";
        double range = disparity.farthest() - disparity.nearest();
        if (range > MOST_RANGE) {
            warnings.add(likely + "the depth spans " + percent(range) + " of the width, and about "
                    + percent(MOST_RANGE) + " is comfortable. No shift narrows it; a smaller camera distance would.");
        }
        if (-disparity.nearest() > MOST_IN_FRONT) {
            warnings.add(likely + "the nearest objects are " + percent(-disparity.nearest())
                    + " of the width in front of the screen. A horizontal shift can move them back.");
        }
        if (disparity.farthest() > MOST_BEHIND) {
            warnings.add(likely + "the farthest objects are " + percent(disparity.farthest())
                    + " of the width behind the screen."
                    + (disparity.nearest() > 0.001 ? " Swapped eyes can cause this." : ""));
        }
    }

    private static String percent(double share) {
        return String.format(Locale.ROOT, "%.1f%%", 100 * share);
    }
}

package vergence.video;

import com.fasterxml.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;

/**
 * The faults of a stereo pair that are to be undone. Lengths are in pixels of the source's upright view, and left and
 * right are the eyes after any swap.
 *
 * @param verticalPx how much lower the right view's picture sits
 * @param horizontalPx how much further to the right the right view's picture sits; undoing a negative value moves the
 *     scene back
 * @param frameOffset k, where right frame n shows the moment of left frame n + k
 * @param colour whether the right view's colours are matched to the left's
 */
@JsonNaming(SnakeCaseStrategy.class)
public record Alignment(double verticalPx, double horizontalPx, int frameOffset, boolean colour) {
    public static final Alignment NONE = new Alignment(0, 0, 0, false);

    /** The same correction, for when the eyes are swapped. It subtracts, since negating a zero would give -0.0. */
    public Alignment mirrored() {
        return new Alignment(0 - verticalPx, 0 - horizontalPx, -frameOffset, colour);
    }

    /** Whether this leaves every picture as it is. */
    public boolean changesNothing() {
        return verticalPx == 0 && horizontalPx == 0 && frameOffset == 0 && !colour;
    }
}

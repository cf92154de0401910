package vergence.video;

import java.util.Locale;

/** How one file holds the views. In a packed picture the left view comes first: on the left, or on top. */
public enum Layout {
    SIDE_BY_SIDE,
    TOP_BOTTOM,
    /** Each view is squeezed to half its width. */
    HALF_SIDE_BY_SIDE,
    /** Each view is squeezed to half its height. */
    HALF_TOP_BOTTOM,
    /** The views are two layers of one HEVC stream, as in a phone's spatial video. */
    MV_HEVC,
    /** The layout that the file's tags state. A file without such tags is refused. */
    AUTO,
    /** Plain 2D: both eyes get the whole picture. */
    MONO;

    Layout unsqueezed() {
        return switch (this) {
            case HALF_SIDE_BY_SIDE -> SIDE_BY_SIDE;
            case HALF_TOP_BOTTOM -> TOP_BOTTOM;
            default -> this;
        };
    }

    /** As a study file spells it. */
    String words() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}

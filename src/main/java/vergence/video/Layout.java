package vergence.video;

/** How one picture holds both views. The left view comes first: on the left, or on top. */
public enum Layout {
    SIDE_BY_SIDE,
    TOP_BOTTOM
}

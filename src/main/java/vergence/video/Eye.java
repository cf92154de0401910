package vergence.video;

/** One of the two views of a stereo clip. */
public enum Eye {
    LEFT,
    RIGHT
}

package vergence.objective.cnn;

/** The shape of the network's input: ten frames of 32x32 absolute differences between the views, a byte each. */
final class Cube {
    static final int SIDE = 32;
    static final int FRAMES = 10;
    static final int BYTES = FRAMES * SIDE * SIDE;

    /** A new segment of cubes starts every so many frames, so neighbours share two. */
    static final int FRAME_STRIDE = 8;

    /** What the network gets for a difference of one level. */
    static final float UNIT = 1f / 255;

    private Cube() {}

    static int segments(int frames) {
        return frames < FRAMES ? 0 : (frames - FRAMES) / FRAME_STRIDE + 1;
    }

    static float[] values(byte[] cube) {
        float[] values = new float[BYTES];
        for (int i = 0; i < BYTES; i++) {
            values[i] = (cube[i] & 0xff) * UNIT;
        }
        return values;
    }
}

package vergence.video.scenes;

import java.util.Arrays;
import vergence.video.frames.Picture;

/**
 * A test pattern from which a player's output can be read back. The top eighth holds the frame number as 16 blocks,
 * most significant bit first, white for 1. The next eighth is white in the left eye and black in the right. Below is
 * moving texture.
 */
final class CounterScene implements Scene {
    private static final int BITS = 16;
    private static final byte WHITE = (byte) 235;
    private static final byte BLACK = 16;
    private static final byte NO_COLOUR = (byte) 128;
    private static final int PIXELS_PER_FRAME = 3;
    private static final int DISPARITY = 6;

    private final int width;
    private final int height;
    private final byte[] texture;

    CounterScene(int width, int height) {
        this.width = width;
        this.height = height;
        texture = new byte[width * height];
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                texture[y * width + x] = (byte) (int) (126 + 105 * Noise.fractal(x / 24.0, y / 24.0, 4));
            }
        }
    }

    @Override
    public Picture draw(int frame, boolean leftEye) {
        var picture = new Picture(width, height);
        Arrays.fill(picture.cb, NO_COLOUR);
        Arrays.fill(picture.cr, NO_COLOUR);
        int shift = (frame * PIXELS_PER_FRAME + (leftEye ? DISPARITY : 0)) % width;
        for (int y = 0; y < height; y++) {
            int row = y * width;
            if (y < height / 8) {
                for (int x = 0; x < width; x++) {
                    int bit = BITS - 1 - x * BITS / width;
                    picture.luma[row + x] = ((frame >> bit) & 1) == 1 ? WHITE : BLACK;
                }
            } else if (y < height / 4) {
                Arrays.fill(picture.luma, row, row + width, leftEye ? WHITE : BLACK);
            } else {
                System.arraycopy(texture, row + shift, picture.luma, row, width - shift);
                System.arraycopy(texture, row, picture.luma, row + width - shift, shift);
            }
        }
        return picture;
    }
}

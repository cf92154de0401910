package vergence.panel.checks;

import java.awt.image.BufferedImage;
import java.util.Random;

/**
 * Random dots in which one square floats in front of the ground and another lies as far behind it. Exchanging the eyes
 * exchanges the two, which is how reversed glasses show. Each view alone is independent coin tosses, whatever the answer.
 */
final class Stereogram {
    static final int WIDTH = 720;
    static final int HEIGHT = 480;
    static final int DOT = 3;
    static final int DOTS = 112;

    private static final int SQUARE = 28;
    private static final int SQUARE_FROM_CENTRE = 32;

    /**
     * Disparities, in dots. None is zero or one: without glasses, an anaglyph would show such a patch as grey or as
     * embossed among the coloured dots.
     */
    private static final int NEAR = 2;

    private static final int GROUND = 4;
    private static final int FAR = 6;

    private static final int DARK = Raster.grey(20);
    private static final int LIGHT = Raster.grey(235);
    private static final int SURROUND = Raster.grey(128);

    private Stereogram() {}

    /** The left view and the right, side by side. */
    static BufferedImage draw(Direction near, Direction far, Random noise) {
        boolean[][][] views = new boolean[2][DOTS][];
        for (int y = 0; y < DOTS; y++) {
            views[0][y] = tosses(noise);
            views[1][y] = tosses(noise);
            match(views[0][y], views[1][y], y, near, far);
        }
        return Raster.paint(2 * WIDTH, HEIGHT, (x, y) -> {
            int column = Math.floorDiv(x % WIDTH - (WIDTH - DOTS * DOT) / 2, DOT);
            int row = Math.floorDiv(y - (HEIGHT - DOTS * DOT) / 2, DOT);
            if (Math.min(column, row) < 0 || Math.max(column, row) >= DOTS) {
                return SURROUND;
            }
            return views[x / WIDTH][row][column] ? LIGHT : DARK;
        });
    }

    /**
     * Copies dots from the left row to the right, the nearest surface first, since it hides the others. No dot is
     * copied twice: a repeated strip would mark a square's edge for one eye.
     */
    private static void match(boolean[] left, boolean[] right, int y, Direction near, Direction far) {
        boolean[] usedLeft = new boolean[DOTS];
        boolean[] usedRight = new boolean[DOTS];
        for (int disparity : new int[] {NEAR, GROUND, FAR}) {
            for (int from = 0; from + disparity < DOTS; from++) {
                int to = from + disparity;
                int x = from + disparity / 2;
                int surface = inSquare(near, x, y) ? NEAR : inSquare(far, x, y) ? FAR : GROUND;
                if (surface == disparity && !usedLeft[from] && !usedRight[to]) {
                    right[to] = left[from];
                    usedLeft[from] = true;
                    usedRight[to] = true;
                }
            }
        }
    }

    private static boolean inSquare(Direction place, int x, int y) {
        int across = x - (DOTS - SQUARE) / 2 - place.x * SQUARE_FROM_CENTRE;
        int down = y - (DOTS - SQUARE) / 2 - place.y * SQUARE_FROM_CENTRE;
        return Math.min(across, down) >= 0 && Math.max(across, down) < SQUARE;
    }

    private static boolean[] tosses(Random noise) {
        boolean[] row = new boolean[DOTS];
        for (int x = 0; x < DOTS; x++) {
            row[x] = noise.nextBoolean();
        }
        return row;
    }
}

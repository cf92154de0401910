package vergence.panel.checks;

import java.awt.image.BufferedImage;

/** A ring five gaps across, whose stroke is as wide as its gap. */
record LandoltRing(double gap, Direction opening) {
    static final int GREY_LEVEL_ITEMS = 6;

    /** How far each ring lies from black, and then from white. A screen that clips the video range hides the last. */
    private static final int[] GREY_STEPS = {28, 20, 12};

    private static final int SAMPLES = 8;

    /** For a point measured from the ring's centre. */
    boolean covers(double x, double y) {
        double squared = (x * x + y * y) / (gap * gap);
        boolean inGap = x * opening.x + y * opening.y > 0 && Math.abs(x * opening.y - y * opening.x) < gap / 2;
        return squared >= 1.5 * 1.5 && squared <= 2.5 * 2.5 && !inGap;
    }

    /** Black on white. A gap can be only a pixel or two, so pixels are shaded by the light that the ring takes away. */
    BufferedImage forAcuity(int leastSide) {
        int half = (int) Math.ceil(Math.max(leastSide / 2.0, 4 * gap));
        return Raster.paint(2 * half, 2 * half, (x, y) -> Raster.grey(Raster.level(1 - coverage(x - half, y - half))));
    }

    static BufferedImage forGreyLevels(int item, Direction opening) {
        int side = 360;
        boolean dark = item < GREY_STEPS.length;
        int ground = dark ? 0 : 255;
        int figure = ground + (dark ? 1 : -1) * GREY_STEPS[item % GREY_STEPS.length];
        var ring = new LandoltRing(side / 9.0, opening);
        return Raster.paint(
                side,
                side,
                (x, y) -> Raster.grey(ring.covers(x + 0.5 - side / 2.0, y + 0.5 - side / 2.0) ? figure : ground));
    }

    private double coverage(int x, int y) {
        if (Math.max(Math.abs(x), Math.abs(y)) > 2.5 * gap + 1) {
            return 0;
        }
        int covered = 0;
        for (int row = 0; row < SAMPLES; row++) {
            for (int column = 0; column < SAMPLES; column++) {
                covered += covers(x + (column + 0.5) / SAMPLES, y + (row + 0.5) / SAMPLES) ? 1 : 0;
            }
        }
        return (double) covered / (SAMPLES * SAMPLES);
    }
}

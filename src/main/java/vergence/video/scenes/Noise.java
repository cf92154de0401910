package vergence.video.scenes;

/** Smooth, repeatable randomness for textures. All values lie between -1 and 1. */
final class Noise {
    private Noise() {}

    /** Varies over about one unit. */
    static double at(double x, double y) {
        int column = (int) Math.floor(x);
        int row = (int) Math.floor(y);
        double across = ease(x - column);
        double above = corner(column, row) * (1 - across) + corner(column + 1, row) * across;
        double below = corner(column, row + 1) * (1 - across) + corner(column + 1, row + 1) * across;
        return above + (below - above) * ease(y - row);
    }

    /** Adds finer and fainter detail with each octave. */
    static double fractal(double x, double y, int octaves) {
        double sum = 0;
        double weights = 0;
        double weight = 1;
        for (int octave = 0; octave < octaves; octave++) {
            sum += weight * at(x * (1 << octave) + 17.3 * octave, y * (1 << octave) + 5.7 * octave);
            weights += weight;
            weight *= 0.6;
        }
        return sum / weights;
    }

    /** Unrelated from one whole-numbered point to the next. */
    static double corner(int x, int y) {
        int hash = x * 0x27d4eb2d + y * 0x165667b1;
        hash = (hash ^ (hash >>> 15)) * 0x2c1b3c6d;
        hash = (hash ^ (hash >>> 12)) * 0x297a2d39;
        return (hash ^ (hash >>> 15)) / (double) Integer.MAX_VALUE;
    }

    private static double ease(double t) {
        return t * t * (3 - 2 * t);
    }
}

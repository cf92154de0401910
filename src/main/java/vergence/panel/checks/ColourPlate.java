package vergence.panel.checks;

import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * A plate of dots that hides a Landolt ring. Ring and ground differ for one kind of cone only, so they match for
 * someone who lacks it, and each dot's brightness is random, so that brightness gives nothing away.
 */
final class ColourPlate {
    /** Named for the deficiency, in the order of the long-, middle- and short-wave cones. */
    enum Cone {
        PROTAN(0),
        DEUTAN(1),
        TRITAN(2);

        private final int column;

        Cone(int column) {
            this.column = column;
        }
    }

    /** Red-green deficiencies are by far the commonest. */
    static final List<Cone> SERIES = List.of(
            Cone.TRITAN, Cone.PROTAN, Cone.DEUTAN, Cone.PROTAN, Cone.DEUTAN, Cone.TRITAN, Cone.PROTAN, Cone.DEUTAN);

    /** The inverse of linear sRGB to Smith and Pokorny's cone responses. A column is a change that one cone alone sees. */
    private static final RealMatrix CONES_TO_RGB = MatrixUtils.inverse(MatrixUtils.createRealMatrix(
            new double[][] {{17.8824, 43.5161, 4.11935}, {3.45565, 27.1554, 3.86714}, {0.0299566, 0.184309, 1.46709}}));

    private static final int SIDE = 360;
    private static final int CELL = 12;
    private static final double GREY = 0.3;
    private static final double CONTRAST = 0.14;
    private static final double BRIGHTNESS_NOISE = 0.5;
    private static final int PAPER = Raster.grey(40);

    private record Dot(double x, double y, double radius, int colour) {}

    private ColourPlate() {}

    static BufferedImage draw(Cone cone, Direction opening, Random noise) {
        RealVector change = CONES_TO_RGB.getColumnVector(cone.column);
        change = change.mapMultiply(CONTRAST / change.getLInfNorm());
        var ring = new LandoltRing(SIDE / 6.5, opening);
        int cells = SIDE / CELL;
        Dot[][] dots = new Dot[cells][cells];
        for (int row = 0; row < cells; row++) {
            for (int column = 0; column < cells; column++) {
                double radius = CELL * noise.nextDouble(0.33, 0.49);
                double x = column * CELL + noise.nextDouble(radius, CELL - radius);
                double y = row * CELL + noise.nextDouble(radius, CELL - radius);
                double sign = ring.covers(x - SIDE / 2.0, y - SIDE / 2.0) ? 1 : -1;
                double brightness = 1 + noise.nextDouble(-BRIGHTNESS_NOISE, BRIGHTNESS_NOISE);
                dots[row][column] = new Dot(
                        x, y, radius, rgb(change.mapMultiply(sign).mapAdd(GREY).mapMultiply(brightness)));
            }
        }
        return Raster.paint(SIDE, SIDE, (x, y) -> {
            Dot dot = dots[y / CELL][x / CELL];
            double across = x + 0.5 - dot.x;
            double down = y + 0.5 - dot.y;
            return across * across + down * down <= dot.radius * dot.radius ? dot.colour : PAPER;
        });
    }

    private static int rgb(RealVector light) {
        return (Raster.level(light.getEntry(0)) << 16)
                | (Raster.level(light.getEntry(1)) << 8)
                | Raster.level(light.getEntry(2));
    }
}

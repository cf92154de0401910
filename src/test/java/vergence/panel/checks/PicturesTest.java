package vergence.panel.checks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class PicturesTest {
    @ParameterizedTest
    @EnumSource(Direction.class)
    void everyKindOfRingOpensWhereItShould(Direction opening) {
        assertThat(Eyes.gap(new LandoltRing(1, opening).forAcuity(40))).isEqualTo(opening.id());
        assertThat(Eyes.gap(LandoltRing.forGreyLevels(2, opening))).isEqualTo(opening.id());
        assertThat(Eyes.gap(LandoltRing.forGreyLevels(5, opening))).isEqualTo(opening.id());
        for (ColourPlate.Cone cone : ColourPlate.Cone.values()) {
            assertThat(Eyes.gap(ColourPlate.draw(cone, opening, new Random(1)))).isEqualTo(opening.id());
        }
    }

    @Test
    void aRingIsFiveGapsAcrossWithAStrokeOfOne() {
        BufferedImage ring = new LandoltRing(10, Direction.RIGHT).forAcuity(100);
        StringBuilder down = new StringBuilder();
        StringBuilder throughGap = new StringBuilder();
        for (int y = 0; y < 100; y++) {
            down.append((ring.getRGB(50, y) & 255) < 128 ? '#' : '.');
            throughGap.append((ring.getRGB(69, y) & 255) < 128 ? '#' : '.');
        }

        assertThat(down.toString()).matches("\\.{25}#{10}\\.{30}#{10}\\.{25}");
        assertThat(throughGap.toString()).matches("\\.+#+\\.{10}#+\\.+");
    }

    /** A ring covers 4 pi gaps squared, less one for the gap. */
    @Test
    void aRingOfAFewPixelsTakesAwayTheRightAmountOfLight() {
        double taken = Arrays.stream(pixels(new LandoltRing(1.7, Direction.UP).forAcuity(20)))
                .mapToDouble(colour -> 1 - light(colour & 255))
                .sum();

        assertThat(taken).isCloseTo((4 * Math.PI - 1) * 1.7 * 1.7, within(0.5));
    }

    /** Colours that a dichromat confuses lie on a line through a point of the CIE diagram, known for each kind. */
    @ParameterizedTest
    @CsvSource({"PROTAN, 0.747, 0.253", "DEUTAN, 1.40, -0.40", "TRITAN, 0.175, 0"})
    void aPlatesTwoColoursLieOnAConfusionLine(ColourPlate.Cone cone, double x, double y) {
        int[] plate = pixels(ColourPlate.draw(cone, Direction.UP, new Random(2)));
        double[] one = chromaticity(
                Arrays.stream(plate).filter(colour -> Eyes.redness(colour) > 0).toArray());
        double[] other = chromaticity(
                Arrays.stream(plate).filter(colour -> Eyes.redness(colour) < 0).toArray());

        double between = Math.atan((one[1] - other[1]) / (one[0] - other[0]));
        double toPoint = Math.atan((y - other[1]) / (x - other[0]));
        assertThat(Math.toDegrees(between - toPoint)).isCloseTo(0, within(3.0));
        assertThat(Math.hypot(one[0] - other[0], one[1] - other[1]))
                .as("plain to normal eyes")
                .isGreaterThan(0.05);
    }

    private static double[] chromaticity(int[] colours) {
        double[] rgb = new double[3];
        for (int colour : colours) {
            Arrays.setAll(rgb, channel -> rgb[channel] + light((colour >> (16 - 8 * channel)) & 255));
        }
        double x = 0.4124 * rgb[0] + 0.3576 * rgb[1] + 0.1805 * rgb[2];
        double y = 0.2126 * rgb[0] + 0.7152 * rgb[1] + 0.0722 * rgb[2];
        double z = 0.0193 * rgb[0] + 0.1192 * rgb[1] + 0.9505 * rgb[2];
        return new double[] {x / (x + y + z), y / (x + y + z)};
    }

    private static double light(int level) {
        double encoded = level / 255.0;
        return encoded <= 0.04045 ? encoded / 12.92 : Math.pow((encoded + 0.055) / 1.055, 2.4);
    }

    static int[] pixels(BufferedImage picture) {
        return picture.getRGB(0, 0, picture.getWidth(), picture.getHeight(), null, 0, picture.getWidth());
    }
}

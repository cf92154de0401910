package vergence.panel.checks;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class StereogramTest {
    private static final int DOTS = Stereogram.DOTS;
    private static final int PICTURES = 40;

    /** Among some 20,000 patches and offsets, chance reaches a little over 4 standard deviations. */
    private static final double CHANCE = 5;

    /** Left and right views of many pictures with one answer, so that even a faint cue adds up. */
    private static final List<boolean[][][]> ALIKE = alike();

    @Property(tries = 25, seed = "7")
    void twoEyesSeeTheNearSquareAndReversedOnesTheFar(
            @ForAll Direction near, @ForAll Direction far, @ForAll long seed) {
        Assume.that(near != far);
        BufferedImage picture = Stereogram.draw(near, far, new Random(seed));

        assertThat(Eyes.nearestSquare(picture, false)).isEqualTo(near.id());
        assertThat(Eyes.nearestSquare(picture, true)).isEqualTo(far.id());
    }

    @Test
    void neitherViewAloneDiffersFromCoinTossesAnywhere() {
        for (int eye = 0; eye < 2; eye++) {
            assertThat(strongestAgreement(ALIKE, eye, eye, 1, 8, 0))
                    .as("repeats along a row")
                    .isLessThan(CHANCE);
            assertThat(strongestAgreement(ALIKE, eye, eye, -6, 6, 1))
                    .as("repeats between rows")
                    .isLessThan(CHANCE);
            assertThat(strongestAgreement(ALIKE, eye, 2, 0, 0, 0)).as("density").isLessThan(CHANCE);
        }
    }

    @Test
    void withoutGlassesNoPatchOfAnAnaglyphLinesUp() {
        assertThat(strongestAgreement(ALIKE, 0, 1, -1, 1, 0)).isLessThan(CHANCE);
    }

    @Test
    void theSameSearchFindsTheStripThatANaiveStereogramRepeats() {
        List<boolean[][][]> naive = alike();
        for (boolean[][][] views : naive) {
            for (int y = 10; y < 38; y++) {
                views[1][y] = views[0][y].clone();
                System.arraycopy(views[0][y], 42, views[1][y], 40, 28);
            }
        }

        assertThat(strongestAgreement(naive, 1, 1, 1, 8, 0)).isGreaterThan(CHANCE);
    }

    /** How far from one half the agreement of two views' dots strays, in any patch of 2x14 dots and at any of these offsets. */
    private static double strongestAgreement(
            List<boolean[][][]> pictures, int one, int other, int from, int to, int down) {
        double strongest = 0;
        for (int across = from; across <= to; across++) {
            for (int top = 0; top + 14 + down <= DOTS; top += 14) {
                for (int left = Math.max(0, -across); left + 2 + Math.max(0, across) <= DOTS; left += 2) {
                    int surplus = 0;
                    for (boolean[][][] views : pictures) {
                        for (int dot = 0; dot < 28; dot++) {
                            int x = left + dot % 2;
                            int y = top + dot / 2;
                            surplus += views[one][y][x] == views[other][y + down][x + across] ? 1 : -1;
                        }
                    }
                    strongest = Math.max(strongest, Math.abs(surplus) / Math.sqrt(28.0 * pictures.size()));
                }
            }
        }
        return strongest;
    }

    /** A third, all dark view stands beside each pair: agreement with it is density. */
    private static List<boolean[][][]> alike() {
        Random noise = new Random(11);
        return Stream.generate(() -> Stereogram.draw(Direction.UP, Direction.LEFT, noise))
                .limit(PICTURES)
                .map(picture -> {
                    boolean[][][] views = new boolean[3][DOTS][DOTS];
                    for (int dot = 0; dot < 2 * DOTS * DOTS; dot++) {
                        int eye = dot % 2;
                        int x = dot / 2 % DOTS;
                        int y = dot / 2 / DOTS;
                        views[eye][y][x] = (picture.getRGB(720 * eye + 192 + 3 * x, 72 + 3 * y) & 255) > 128;
                    }
                    return views;
                })
                .toList();
    }
}

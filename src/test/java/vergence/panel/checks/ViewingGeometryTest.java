package vergence.panel.checks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ViewingGeometryTest {
    /** A 24-inch 16:9 panel is 531.3 mm wide and a 15.6-inch one 345.4 mm. The second runs at 125%. */
    @ParameterizedTest
    @CsvSource({"1920, 1080, 309.3, 0.2767, 24.0", "1536, 864, 380.7, 0.2249, 15.6"})
    void aCardGivesTheSizeOfKnownScreens(int width, int height, double card, double pitch, double inches) {
        assertThat(ViewingGeometry.millimetresPerPixel(card)).isCloseTo(pitch, within(0.0001));
        assertThat(ViewingGeometry.diagonalInches(width, height, ViewingGeometry.millimetresPerPixel(card)))
                .isCloseTo(inches, within(0.02));
    }

    /** From tables, tan 13.5 degrees is 0.24008. */
    @Test
    void aDotThatVanishes144MillimetresOutIsSeenFrom600() {
        assertThat(ViewingGeometry.distance(144.05)).isCloseTo(600, within(0.05));
    }

    /** Eye charts: the 6/6 optotype is 8.73 mm high at 6 m, the 6/60 one 87.3 mm, and the 20/40 one 17.73 mm at 20 feet. */
    @ParameterizedTest
    @CsvSource({"1, 6000, 8.73", "0.1, 6000, 87.27", "0.5, 6096, 17.73"})
    void ringsAreAsLargeAsOnAnEyeChart(double acuity, double millimetresAway, double height) {
        assertThat(5 * ViewingGeometry.gap(acuity, millimetresAway)).isCloseTo(height, within(0.01));
        assertThat(ViewingGeometry.acuity(height / 5, millimetresAway)).isCloseTo(acuity, within(0.001));
    }
}

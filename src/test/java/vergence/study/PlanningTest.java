package vergence.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlanningTest {
    /** The scenes of the camera-distance study, shot at 43 mm. */
    @ParameterizedTest
    @CsvSource({"3, 6, 17", "10, 150, 30", "2, 4, 11", "2, 20, 6", "3, 10, 12", "8, 120, 24"})
    void givesThePublishedCameraDistances(double near, double far, long centimetres) {
        assertThat(Math.round(100 * Planning.largestCameraDistanceMetres(43, near, far)))
                .isEqualTo(centimetres);
    }

    /** From a table of t: 2.064 * 12 / sqrt(25) is 4.95, and 2.069 * 12 / sqrt(24) is 5.07. */
    @ParameterizedTest
    @CsvSource({"5, 12, 25", "1, 1, 7", "0.5, 1, 18", "100, 1, 2"})
    void countsTheRatersForAnInterval(double halfWidth, double sd, int raters) {
        assertThat(Planning.ratersNeeded(halfWidth, sd)).isEqualTo(raters);
    }

    @Test
    void refusesWhatHasNoAnswer() {
        assertThatThrownBy(() -> Planning.largestCameraDistanceMetres(43, 5, 5))
                .hasMessageContaining("beyond the nearest");
        assertThatThrownBy(() -> Planning.ratersNeeded(Double.NaN, 1)).hasMessageContaining("above 0");
        assertThatThrownBy(() -> Planning.ratersNeeded(1e-9, 1)).hasMessageContaining("over a million");
    }
}

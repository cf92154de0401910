package vergence.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;

class RegressionTest {
    private static final Offset<Double> CLOSE = within(1e-6);

    /** Scores of stimuli that come three to a source. */
    private static ScaleResult scale(String name, Method method, double... scores) {
        List<StimulusScore> stimuli = IntStream.range(0, scores.length)
                .mapToObj(i -> new StimulusScore(
                        new RatedStimulus("s" + i, "source" + i / 3, "", false), 1, scores[i], null, null))
                .toList();
        return new ScaleResult(
                name, method, Screen.NONE, stimuli, List.of(), new Agreement(null, null, null), List.of());
    }

    private static ScaleResult mos(String name, double... scores) {
        return scale(name, Method.MOS, scores);
    }

    @Test
    void aLineThroughFourPointsMatchesTheTextbookFormulas() {
        // Sxx = 5, Sxy = 4, Syy = 5. With two degrees of freedom p is 1 - |r|.
        Regression fit = Regression.of(mos("y", 1, 3, 2, 4), List.of(mos("x", 1, 2, 3, 4)));
        assertThat(fit.terms().get(0).estimate()).isCloseTo(0.5, CLOSE);
        assertThat(fit.terms().get(1).estimate()).isCloseTo(0.8, CLOSE);
        assertThat(fit.terms().get(1).se()).isCloseTo(Math.sqrt(0.9 / 5), CLOSE);
        assertThat(fit.terms().get(1).p()).isCloseTo(0.2, CLOSE);
        assertThat(fit.r2()).isCloseTo(0.64, CLOSE);
        assertThat(fit.srocc()).isCloseTo(0.8, CLOSE);
        assertThat(fit.heldOutSrocc()).isNull();
        assertThat(fit.reason()).contains("without source0");
    }

    @Test
    void eachSourceIsPredictedByTheOthersAlone() {
        // The first source lies on y = x, the second on y = 2x + 10.
        Regression fit = Regression.of(mos("y", 1, 2, 3, 18, 20, 22), List.of(mos("x", 1, 2, 3, 4, 5, 6)));
        assertThat(fit.points().stream().mapToDouble(Regression.Point::heldOut).toArray())
                .containsExactly(new double[] {12, 14, 16, 4, 5, 6}, CLOSE);
        assertThat(fit.srocc()).isCloseTo(1, CLOSE);
        assertThat(fit.heldOutSrocc()).isCloseTo(1 - 6.0 * 54 / (6 * 35), CLOSE);
        assertThat(fit.reason()).isNull();
    }

    @Test
    void dmosIsTurnedBeforeScalesAreCompared() {
        ScaleResult damage = scale("damage", Method.DMOS, 90, 80, 60);
        ScaleResult quality = mos("quality", 1, 2, 4, 5);
        assertThat(ScaleCorrelation.among(List.of(damage, quality)))
                .containsExactly(new ScaleCorrelation("damage", "quality", 3, 1.0, null));

        Regression fit = Regression.of(damage, List.of(quality));
        assertThat(fit.terms().get(0).estimate()).isCloseTo(0, CLOSE);
        assertThat(fit.terms().get(1).estimate()).isCloseTo(10, CLOSE);
        assertThat(fit.terms()).extracting(Regression.Term::p).containsOnlyNulls();
        assertThat(fit.reason()).contains("exact", "two sources");
    }

    @Test
    void scalesThatCannotBeFittedGiveTheReason() {
        ScaleResult y = mos("y", 1, 3, 2, 5, 4);
        ScaleResult x = mos("x", 1, 2, 3, 4, 5);
        assertNoFit(Regression.of(y, List.of(x, mos("z", 0.4, 0.7, 1.0, 1.3, 1.6))), "x, z are collinear");
        assertNoFit(Regression.of(y, List.of(x, mos("z", 2, 2, 2, 2, 2))), "z has the same score");
        assertNoFit(Regression.of(mos("y", 2, 2, 2), List.of(x)), "y has the same score");
        assertNoFit(Regression.of(y, List.of(x, mos("z", 1, 5, 2))), "at least 4 stimuli");
        assertNoFit(Regression.of(mos("y"), List.of(x)), "y has no scores");
    }

    @Test
    void scalesThatCannotBeCorrelatedGiveTheReason() {
        ScaleCorrelation tooShort = ScaleCorrelation.between(mos("x", 1, 2), mos("y", 1, 2));
        assertThat(tooShort.srocc()).isNull();
        assertThat(tooShort.reason()).contains("at least 3 stimuli");
        assertThat(ScaleCorrelation.between(mos("x", 1, 2, 3), mos("y", 0.3, 0.1 + 0.2, 0.3))
                        .reason())
                .contains("y has the same score");
    }

    private static void assertNoFit(Regression fit, String reason) {
        assertThat(fit.terms()).isEmpty();
        assertThat(fit.r2()).isNull();
        assertThat(fit.reason()).contains(reason);
    }
}

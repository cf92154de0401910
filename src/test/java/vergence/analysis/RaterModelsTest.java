package vergence.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static vergence.analysis.Tables.UNRATED;
import static vergence.analysis.Tables.row;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The crowd and p910 models, on simulated panels. */
class RaterModelsTest {
    private static final List<Panel.Bad> MIXED = List.of(Panel.Bad.values());

    @ParameterizedTest
    @CsvSource({"5, 1", "5, 0.25", "100, 1", "100, 0.25"})
    void crowdErrsAtMostFourTenthsAsMuchAsP910AndKeepsACleanPanel(int top, double seen) {
        double crowd = 0;
        double p910 = 0;
        for (int seed = 0; seed < 5; seed++) {
            Random random = new Random(31_337L * seed);
            Panel spoiled = Panel.simulated(Panel.qualities(80, 1, top, random), 28, 1, top, random)
                    .rounded()
                    .withBad(0.3, MIXED, random)
                    .thinned(seen, random);
            Panel clean = spoiled.first(28);
            double[] mos = clean.scores(Method.MOS);
            crowd += Panel.rmse(spoiled.scores(Method.CROWD), mos);
            p910 += Panel.rmse(spoiled.scores(Method.P910), mos);

            assertThat(Panel.pearson(clean.scores(Method.CROWD), mos)).isGreaterThan(0.995);
            assertThat(Tables.rejected(clean.score(Method.CROWD))).hasSizeLessThan(2);
        }
        assertThat(crowd).isLessThan(0.4 * p910);
    }

    @ParameterizedTest
    @CsvSource({"1", "0.25"})
    void crowdIntervalsCoverTheTruth(double seen) {
        Random random = new Random(7);
        double covered = 0;
        for (int panel = 0; panel < 150; panel++) {
            double[] truth = Panel.qualities(40, 1, 5, random);
            covered += Panel.simulated(truth, 24, 1, 5, random)
                    .rounded()
                    .withBad(0.3, MIXED, random)
                    .thinned(seen, random)
                    .coverage(truth);
        }
        assertThat(covered / 150).isBetween(0.93, 0.97);
    }

    @Test
    void crowdDmosIsTheDmosOfTheAttentiveRatersAndSaysWhatTheOthersDid() {
        Random random = new Random(3);
        Panel clean = Panel.simulated(Panel.qualities(60, 1, 5, random), 7, 1, 5, random)
                .rounded();
        Panel spoiled = clean.withBad(0.3, MIXED, random);
        ScaleResult result = spoiled.score(Method.CROWD_DMOS);

        assertThat(Panel.rmse(spoiled.scores(result), clean.scores(Method.DMOS)))
                .isLessThan(0.01);
        assertThat(Tables.rejected(result)).containsExactly("r7", "r8", "r9");
        assertThat(result.raters().subList(7, 10))
                .zipSatisfy(
                        List.of("do not follow", "hardly change", "upside down"),
                        (rater, symptom) -> assertThat(rater.reason()).contains(symptom));
    }

    @ParameterizedTest
    @EnumSource(names = {"P910", "CROWD"})
    void oneRatingOneRaterAndAUnanimousPanelKeepTheirRatings(Method method) {
        assertThat(Tables.scores(Tables.score(Tables.of(row(4)), method, Screen.BT500)))
                .containsExactly(4);
        for (int raters : new int[] {1, 8}) {
            for (double[] same : List.of(row(1, 2, 5), row(3, 3, 3))) {
                ScaleResult result = Tables.score(
                        Tables.of(IntStream.range(0, raters)
                                .mapToObj(rater -> same)
                                .toArray(double[][]::new)),
                        method,
                        Screen.SROCC);
                assertThat(Tables.scores(result)).containsExactly(same, within(1e-9));
                assertThat(Tables.rejected(result)).isEmpty();
            }
        }
    }

    @Test
    void p910WarnsOfARaterWhoseInconsistencyCollapses() {
        ScaleResult result = Tables.score(
                Tables.of(row(1, 3, 5), row(2, 2, 4), row(1, 4, 4), row(5, UNRATED, UNRATED)),
                Method.P910,
                Screen.NONE);

        assertThat(result.raters().get(3).reason()).contains("collapsed to zero");
        assertThat(result.notes()).anyMatch(note -> note.contains("collapsed to zero"));
        assertThat(result.stimuli().get(0).ci95()).isNull();
    }

    @Test
    void p910SaysWhenItDoesNotConverge() {
        // Raters who overlap only with their neighbours pass news along the chain too slowly.
        Random random = new Random(1);
        RatingTable table = new RatingTable();
        for (int rater = 0; rater < 200; rater++) {
            for (int stimulus = rater; stimulus < rater + 8; stimulus++) {
                table.add(new Rating(
                        "r" + rater, "", "", Tables.stimulus(stimulus), Tables.SCALE, random.nextDouble(1, 5)));
            }
        }
        ScaleResult result = Tables.score(table, Method.P910, Screen.NONE);

        assertThat(result.notes()).anyMatch(note -> note.contains("did not converge"));
        assertThat(result.stimuli()).allMatch(stimulus -> stimulus.score() != null);
    }
}

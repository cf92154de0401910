package vergence.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static vergence.analysis.Tables.UNRATED;
import static vergence.analysis.Tables.row;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Expected figures are from SciPy, or worked out by hand. */
class ComparisonsTest {
    private static ScaleFindings findings(RatingTable table, Method method) {
        return Findings.of(table, Plan.forTable(table).with(method, null))
                .scales()
                .get(0);
    }

    @ParameterizedTest
    @CsvSource({
        "2, 1, 18, 0.049915036",
        "3, 2, 5, 0.127423403",
        "5, 10, 4.65, 0.050236146",
        "11, 275, 2, 0.944057960",
        "35, 40, 6, 0.036500089",
        "100, 5000, 5.5, 0.202189636"
    })
    void theStudentizedRangeMatchesSciPy(int groups, int freedom, double q, double p) {
        assertThat(StudentizedRange.of(groups).tail(q, freedom)).isCloseTo(p, within(1e-6));
    }

    @Test
    void unequalGroupsGiveTheSameTestWithinASourceAsBetweenSources() {
        RatingTable oneSource = Tables.of(row(1, 3, 2), row(2, 4, 5), row(2, 4, 5), row(3, UNRATED, 4));
        RatingTable threeSources = new RatingTable();
        oneSource.forEach(Tables.SCALE, rating -> {
            String source = rating.stimulus().name();
            var stimulus = new RatedStimulus(source + (rating.rater().compareTo("r2") < 0), source, "", false);
            threeSources.add(new Rating(rating.rater(), "", "", stimulus, Tables.SCALE, rating.score()));
        });

        assertThat(new Anova[] {
                    findings(oneSource, Method.MOS).withinSources().get(0),
                    findings(threeSources, Method.MOS).betweenSources()
                })
                .allSatisfy(anova -> {
                    assertThat(anova.f()).isCloseTo(4.13986014, within(1e-6));
                    assertThat(anova.p()).isCloseTo(0.05831391, within(1e-6));
                    assertThat(anova.pairs())
                            .zipSatisfy(
                                    List.of(0.15194572, 0.06143308, 0.90870188),
                                    (pair, p) -> assertThat(pair.p()).isCloseTo(p, within(1e-6)));
                });
    }

    @Test
    void unanimousStimuliAndALoneRaterGiveDifferencesAndAReasonButNoP() {
        for (RatingTable table : List.of(Tables.of(row(1, 3), row(1, 3)), Tables.of(row(1, 3)))) {
            ScaleFindings found = findings(table, Method.MOS);
            assertThat(found.withinSources().get(0).pairs()).containsExactly(new Anova.Pair("c0", "c1", -2, null));
            assertThat(found.withinSources().get(0).reason()).contains("no error to test");
            assertThat(found.reliability().reason()).contains("three or more stimuli");
        }
    }

    @Test
    void aGroupsIntervalIsStudentsOnTheRatersOwnMeans() {
        // The raters' means are 2, 3 and 4: an SD of 1.
        GroupScore scene = findings(Tables.of(row(1, 3), row(4, 2), row(3, 5)), Method.MOS)
                .breakdowns()
                .get(1)
                .groups()
                .get(0);

        assertThat(scene.score()).isCloseTo(3, within(1e-12));
        assertThat(scene.ci95()).isCloseTo(4.302652730 / Math.sqrt(3), within(1e-8));
    }

    @Test
    void steppedUpReliabilityIsTheShareOfTheScoresVarianceThatIsReal() {
        Random random = new Random(1);
        double[] quality =
                random.doubles(2000).map(unused -> random.nextGaussian()).toArray();
        double[][] rows = new double[8][quality.length];
        for (double[] row : rows) {
            Arrays.setAll(row, i -> quality[i] + 2 * random.nextGaussian());
        }
        Reliability reliability = findings(Tables.of(rows), Method.MOS).reliability();

        assertThat(reliability.plcc()).isCloseTo(1 / (1 + 4.0 / 4), within(0.03));
        assertThat(reliability.spearmanBrown()).isCloseTo(1 / (1 + 4.0 / 8), within(0.03));
    }

    @Test
    void eachDisplayIsScoredOnItsOwnRatings() {
        RatingTable table = new RatingTable();
        table.add(new Rating("a", "", "", Tables.stimulus(1), Tables.SCALE, 2, "anaglyph"));
        table.add(new Rating("b", "", "", Tables.stimulus(1), Tables.SCALE, 3, "anaglyph"));
        table.add(new Rating("c", "", "", Tables.stimulus(1), Tables.SCALE, 5, "headset"));

        assertThat(findings(table, Method.MOS).byDisplay())
                .extracting(DisplayResult::display, part -> Tables.scores(part.result())[0])
                .containsExactly(tuple("anaglyph", 2.5), tuple("headset", 5.0));
    }

    @Test
    void aLadderIsScoredAgainstEachEyesReferenceAndComparedViewByView() {
        Map<String, Integer> damage = Map.of("", 0, "best", 0, "mid", 10, "low", 30);
        RatingTable table = new RatingTable();
        for (String left : List.of("best", "mid", "low", "")) {
            for (String right : List.of("best", "mid", "low", "")) {
                if (!(left + right).isEmpty()) {
                    String name = left + "/" + right;
                    String reference = (left.isEmpty() ? "" : "best") + "/" + (right.isEmpty() ? "" : "best");
                    var stimulus = new RatedStimulus(
                            name,
                            "scene",
                            name,
                            name.equals(reference),
                            reference,
                            left,
                            right,
                            Map.of("depth", "deep"));
                    // Each kind has a top of its own, which only the right reference takes away.
                    int top = left.isEmpty() ? 70 : right.isEmpty() ? 80 : 90;
                    table.add(new Rating(
                            "r",
                            "",
                            "",
                            stimulus,
                            Tables.SCALE,
                            top - damage.getOrDefault(left, 0) - damage.getOrDefault(right, 0)));
                }
            }
        }
        ScaleFindings found = findings(table, Method.ACR_HR);

        assertThat(found.result().stimuli())
                .hasSize(12)
                .allSatisfy(score -> assertThat(score.score())
                        .isEqualTo(100.0
                                - damage.getOrDefault(score.stimulus().left(), 0)
                                - damage.getOrDefault(score.stimulus().right(), 0)));
        assertThat(found.stereo())
                .extracting(
                        StereoComparison::by,
                        StereoComparison::level,
                        StereoComparison::n,
                        StereoComparison::meanDifference)
                .contains(
                        tuple("all", "all", 4, -20.0),
                        tuple("symmetry", "asymmetric", 2, -20.0),
                        tuple("tag:depth", "deep", 4, -20.0));
        assertThat(found.stereo().get(0).plcc()).isCloseTo(1, within(1e-12));
        assertThat(found.viewTable()).isNotNull().satisfies(views -> {
            assertThat(views.left()).containsExactly("best", "mid", "low");
            assertThat(views.cell("mid", "low").map(GroupScore::score)).contains(60.0);
            assertThat(views.cell("best", "best")).isEmpty();
        });
    }

    @Test
    void longSeriesAreRankedAsCommonsMathRanksThemHoweverTheyCrowd() {
        Random random = new Random(1);
        for (double outlier : new double[] {50, 1e9}) {
            double[] values = random.ints(5000, 0, 3000)
                    .mapToDouble(value -> value / 30.0)
                    .toArray();
            values[0] = outlier;
            assertThat(Correlations.ranks(values)).isEqualTo(new NaturalRanking().rank(values));
        }
    }
}

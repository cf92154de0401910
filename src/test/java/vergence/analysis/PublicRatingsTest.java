package vergence.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import vergence.dataset.RatingFile;
import vergence.dataset.ReadOptions;
import vergence.testing.TestData;

/** Public ratings against results that were computed with NumPy, SciPy and statsmodels. */
class PublicRatingsTest {
    @ParameterizedTest
    @ValueSource(strings = {"nflx", "nflx_4_outliers"})
    void everyMethodWithEveryScreenGivesTheExpectedScoresAndRejections(String panel) throws IOException {
        RatingTable table = ratings(panel + ".csv");
        List<CSVRecord> scores = read("expected/" + panel + "_scores.csv");
        List<CSVRecord> rejections = read("expected/" + panel + "_rejected.csv");
        assertThat(rejections).hasSize(15);

        for (CSVRecord pair : rejections) {
            String method = pair.get("method");
            String screen = pair.get("screen");
            ScaleResult result = score(table, Method.named(method), Screen.named(screen));
            assertThat(String.join(" ", Tables.rejected(result)))
                    .as("%s with %s", method, screen)
                    .isEqualTo(pair.get("rejected"));

            Map<String, CSVRecord> expected = scores.stream()
                    .filter(row -> row.get("method").equals(method)
                            && row.get("screen").equals(screen))
                    .collect(Collectors.toMap(row -> row.get("stimulus"), row -> row));
            assertThat(result.stimuli()).hasSize(expected.size()).allSatisfy(actual -> {
                CSVRecord row = expected.get(actual.stimulus().name());
                assertThat(actual.n()).isEqualTo(Integer.parseInt(row.get("n")));
                assertThat(actual.score()).isCloseTo(number(row, "score"), within(1e-6));
                assertThat(actual.sd()).isCloseTo(number(row, "sd"), within(1e-6));
                assertThat(actual.ci95()).isCloseTo(number(row, "ci95"), within(1e-6));
            });
        }
    }

    @Test
    void presenceOnQualityAndDizzinessGivesTheExpectedRegression() throws IOException {
        RatingTable table = ratings("avt360-8k_questionnaire.csv");
        Scoring mos = new Scoring(Method.MOS, Screen.NONE, 5);
        Regression fit = Regression.of(
                mos.score(table, "presence"), List.of(mos.score(table, "quality"), mos.score(table, "dizziness")));

        assertThat(fit.terms()).zipSatisfy(read("expected/avt360-8k_presence_regression.csv"), (term, row) -> {
            assertThat(term.term()).isEqualTo(row.get("term"));
            assertThat(term.estimate()).isCloseTo(number(row, "estimate"), within(1e-6));
            assertThat(term.se()).isCloseTo(number(row, "se"), within(1e-6));
            assertThat(term.p()).isCloseTo(number(row, "p"), within(1e-6));
            assertThat(fit.r2()).isCloseTo(number(row, "r2"), within(1e-6));
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"nflx", "nflx_4_outliers"})
    void p910GivesTheExpectedScoresBiasesAndInconsistencies(String panel) throws IOException {
        ScaleResult result = score(ratings(panel + ".csv"), Method.P910, Screen.NONE);

        List<CSVRecord> scores = read("expected/" + panel + "_scores.csv").stream()
                .filter(row -> row.get("method").equals("p910"))
                .toList();
        assertThat(result.stimuli()).zipSatisfy(scores, (actual, row) -> {
            assertThat(actual.stimulus().name()).isEqualTo(row.get("stimulus"));
            assertThat(actual.score()).isCloseTo(number(row, "score"), within(1e-6));
        });
        assertThat(result.raters()).zipSatisfy(read("expected/" + panel + "_p910_raters.csv"), (actual, row) -> {
            assertThat(actual.bias()).isCloseTo(number(row, "bias"), within(1e-6));
            assertThat(actual.inconsistency()).isCloseTo(number(row, "inconsistency"), within(1e-6));
        });
        assertThat(result.notes()).isEmpty();
    }

    @Test
    void theAvtRatingsGiveTheirPublishedMosAndBiases() throws IOException {
        RatingTable table = ratings("avt-uhd1_test1_per_user.csv");

        assertThat(score(table, Method.MOS, Screen.NONE).stimuli())
                .zipSatisfy(read("ratings/avt-uhd1_test1_mos_ci.csv"), (actual, row) -> {
                    assertThat(actual.score()).isCloseTo(number(row, "MOS"), within(1e-6));
                    assertThat(actual.sd()).isCloseTo(number(row, "CI") * Math.sqrt(actual.n()) / 1.96, within(1e-4));
                });
        assertThat(score(table, Method.P910, Screen.NONE).raters())
                .zipSatisfy(read("ratings/avt-uhd1_test1_published_bias.csv"), (actual, row) -> {
                    assertThat(actual.bias()).isCloseTo(number(row, "bias_i"), within(1e-6));
                    assertThat(actual.inconsistency()).isCloseTo(number(row, "inconsistency_i"), within(1e-6));
                });
    }

    @Test
    void tukeyKramerGivesTheExpectedDifferencesAndP() throws IOException {
        RatingTable table = ratings("nflx.csv");
        Anova anova = Findings.of(table, Plan.forTable(table))
                .scales()
                .get(0)
                .withinSources()
                .get(0);

        List<CSVRecord> expected = read("expected/nflx_BigBuckBunny_tukey.csv");
        assertThat(anova.f()).isCloseTo(number(expected.get(0), "anova_f"), within(1e-6));
        assertThat(anova.p()).isCloseTo(number(expected.get(0), "anova_p"), within(1e-95));
        assertThat(anova.pairs()).zipSatisfy(expected, (pair, row) -> {
            assertThat(List.of(pair.a(), pair.b())).containsExactly(row.get("a"), row.get("b"));
            assertThat(pair.difference()).isCloseTo(number(row, "difference"), within(1e-6));
            assertThat(pair.p()).isCloseTo(number(row, "p"), within(1e-6));
        });
    }

    @Test
    void waterlooViewsForetellTheStereoScoresAsExpected() throws IOException {
        RatingTable table = new RatingTable();
        for (CSVRecord row : read("ratings/waterloo3d_phase1_means.csv")) {
            String still = row.get("stimulus");
            for (String shown : List.of("left_2d", "right_2d", "stereo")) {
                var stimulus = new RatedStimulus(
                        still + shown,
                        still,
                        "",
                        false,
                        "",
                        shown.equals("right_2d") ? "" : "l",
                        shown.equals("left_2d") ? "" : "r",
                        Map.of());
                table.add(new Rating("mean", "", "", stimulus, Tables.SCALE, number(row, shown)));
            }
        }
        StereoComparison all = Findings.of(table, Plan.forTable(table))
                .scales()
                .get(0)
                .stereo()
                .get(0);

        assertThat(all.n()).isEqualTo(330);
        assertThat(all.plcc()).isCloseTo(0.882520, within(1e-6));
        // SciPy gives 0.875239 where rounding error in the views' mean breaks ties, and this where it does not.
        assertThat(all.srocc()).isCloseTo(0.875246, within(1e-6));
    }

    @Test
    void crowdErrsFarLessThanP910WithBadRatersAndLeavesTheCleanPanelAlone() throws IOException {
        Panel clean = Panel.read(TestData.file("ratings/nflx.csv"), ReadOptions.NONE, 1, 5);
        Panel spoiled = Panel.read(TestData.file("ratings/nflx_30pct_bad_raters.csv"), ReadOptions.NONE, 1, 5);
        double[] mos = clean.scores(Method.MOS);

        assertThat(Panel.rmse(spoiled.scores(Method.P910), mos)).isCloseTo(0.151, within(5e-4));
        assertThat(Panel.rmse(spoiled.scores(Method.CROWD), mos)).isLessThan(0.4 * 0.151);
        assertThat(Tables.rejected(spoiled.score(Method.CROWD))).hasSize(11);
        assertThat(Panel.pearson(clean.scores(Method.CROWD), mos)).isGreaterThan(0.995);
        assertThat(Tables.rejected(clean.score(Method.CROWD))).isEmpty();
    }

    @Test
    void crowdRejectsHardlyAnybodyWhereTheStimuliAreTooAlikeToTell() throws IOException {
        RatingTable table = ratings("avt360-8k_questionnaire.csv");
        assertThat(Findings.of(table, Plan.forTable(table).with(Method.CROWD, null))
                        .results())
                .hasSize(4)
                .allSatisfy(scale -> assertThat(Tables.rejected(scale)).hasSizeLessThan(2));
    }

    @ParameterizedTest
    @CsvSource({
        "nflx_30pct_bad_raters.csv, 37, 79, 2923",
        "hdtv1_results.csv, 24, 168, 4032",
        "avt-uhd1_test1_per_user.csv, 29, 180, 5220",
        "avt360-8k_questionnaire.csv, 30, 10, 1200",
        "live-hfr_subject_raw.csv, 85, 480, 40800"
    })
    void everyFileOfRawRatingsLoadsWithNoOptions(String file, int raters, int stimuli, int ratings) throws IOException {
        RatingTable table = ratings(file);
        assertThat(List.of(table.raterCount(), table.stimuli().size(), table.size()))
                .containsExactly(raters, stimuli, ratings);
    }

    private static RatingTable ratings(String file) throws IOException {
        return RatingFile.read(TestData.file("ratings/" + file), file, ReadOptions.NONE)
                .table();
    }

    private static ScaleResult score(RatingTable table, Method method, Screen screen) {
        return new Scoring(method, screen, 5).score(table, "score");
    }

    private static double number(CSVRecord row, String column) {
        return Double.parseDouble(row.get(column));
    }

    private static List<CSVRecord> read(String file) throws IOException {
        CSVFormat format = CSVFormat.DEFAULT.builder().setHeader().get();
        try (CSVParser parser = CSVParser.parse(Files.readString(TestData.file(file)), format)) {
            return parser.getRecords();
        }
    }
}

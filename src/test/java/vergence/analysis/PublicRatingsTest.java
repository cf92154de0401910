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
import org.junit.jupiter.params.provider.ValueSource;
import vergence.testing.TestData;

/** Public ratings against results that were computed with NumPy, SciPy and statsmodels. */
class PublicRatingsTest {
    @ParameterizedTest
    @ValueSource(strings = {"nflx", "nflx_4_outliers"})
    void everyMethodWithEveryScreenGivesTheExpectedScoresAndRejections(String panel) throws IOException {
        RatingTable table = new RatingTable();
        for (CSVRecord row : read("ratings/" + panel + ".csv")) {
            var stimulus = new RatedStimulus(
                    row.get("stimulus"), row.get("source"), "", Boolean.parseBoolean(row.get("is_reference")));
            table.add(new Rating(row.get("rater"), "", "", stimulus, Tables.SCALE, number(row, "score")));
        }
        List<CSVRecord> scores = read("expected/" + panel + "_scores.csv");
        List<CSVRecord> rejections = read("expected/" + panel + "_rejected.csv");
        assertThat(rejections).hasSize(15);

        for (CSVRecord pair : rejections) {
            String method = pair.get("method");
            String screen = pair.get("screen");
            ScaleResult result = Tables.score(table, Method.named(method), Screen.named(screen));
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
        RatingTable table = new RatingTable();
        for (CSVRecord row : read("ratings/avt360-8k_questionnaire.csv")) {
            var stimulus = new RatedStimulus(row.get("video"), "", "", false);
            for (String scale : List.of("presence", "quality", "dizziness")) {
                table.add(new Rating(row.get("subject"), "", "", stimulus, scale, number(row, scale)));
            }
        }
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

package vergence.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import vergence.analysis.Findings;
import vergence.analysis.Plan;
import vergence.analysis.RatedStimulus;
import vergence.analysis.Rating;
import vergence.analysis.RatingTable;

/** 1,000 stimuli and 50,000 simulated ratings, on four scales. */
class PageBudgetTest {
    private static AnalysedRatings study(int sources) {
        RatingTable table = new RatingTable();
        Random random = new Random(sources);
        for (int rating = 0; rating < 50_000; rating++) {
            int number = rating % 1000;
            String source = "source-" + number % sources;
            String condition = "condition-" + number / sources;
            var stimulus = new RatedStimulus(source + "_" + condition, source, condition, false);
            String rater = "rater-" + random.nextInt(250);
            table.add(new Rating(
                    rater,
                    "",
                    "1",
                    stimulus,
                    "Q" + rating / 1000 % 4,
                    number % 70 + random.nextInt(30),
                    rater.endsWith("0") ? "rows" : "anaglyph"));
        }
        Plan plan = Plan.forTable(table).withRegressions(List.of(new Plan.Model("Q0", List.of("Q1", "Q2"))));
        return new AnalysedRatings(
                "Large", "large", new Marks(true, false), table, plan, Findings.of(table, plan), Map.of());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 25, 200})
    void thePageStaysUnderTwoMegabytesAndReachesEveryChart(int sources) {
        List<Section> sections = ResultSections.of(study(sources), List.of());
        String page = SectionHtml.served(sections, "/base", "?method=mos");
        assertThat(page.getBytes(UTF_8).length).isLessThan(1_900_000);
        int inline = 0;
        for (Chart chart : Section.all(Chart.class, sections)) {
            boolean drawn = page.contains(chart.svg());
            inline += drawn ? 1 : 0;
            assertThat(drawn || page.contains("src=\"/base/charts/" + chart.name() + ".svg?method=mos\""))
                    .as(chart.name())
                    .isTrue();
        }
        assertThat(inline).isGreaterThanOrEqualTo(4);
    }

    @Test
    void theReportDrawsEveryChartAndPacksItsLargeDownloadsWhole() throws IOException {
        AnalysedRatings subject = study(25);
        List<Section> sections = ResultSections.of(subject, List.of());
        StringBuilder written = new StringBuilder();
        StandaloneReport.write(subject, sections, written);
        String report = written.toString();
        List<Chart> charts = Section.all(Chart.class, sections);
        long drawn = charts.stream().mapToLong(chart -> chart.svg().length()).sum();
        // In Base64 and unpacked, the charts' downloads alone would make it 2.3 times their size.
        assertThat((double) report.length()).isBetween(1.0 * drawn, 1.7 * drawn);
        Chart grid = charts.stream()
                .filter(chart -> chart.name().equals("significance-1-2"))
                .findFirst()
                .orElseThrow();
        assertThat(unpacked(report, "significance-1-2.svg.gz")).isEqualTo(grid.svg());
        assertThat(unpacked(report, "pairs-1.csv.gz").lines()).hasSize(1 + 25 * 24 / 2 + 25 * 40 * 39 / 2);
    }

    private static String unpacked(String report, String name) throws IOException {
        int end = report.indexOf("\" download=\"simulated-large-" + name + "\"");
        byte[] packed = Base64.getDecoder().decode(report.substring(report.lastIndexOf(',', end) + 1, end));
        try (var in = new GZIPInputStream(new ByteArrayInputStream(packed))) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}

package vergence.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.StringReader;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;
import vergence.analysis.Findings;
import vergence.analysis.Method;
import vergence.analysis.Plan;
import vergence.analysis.RatedStimulus;
import vergence.analysis.Rating;
import vergence.analysis.RatingTable;
import vergence.report.charts.Axis;

/** Reads values back off the drawn charts, against their own tick labels. */
class ChartsTest {
    /** Two raters, one point either side of each mean, so every interval is t(0.975, 1) = 12.706 to each side. */
    private static RatingTable add(RatingTable table, String name, String source, double... means) {
        for (int i = 0; i < means.length; i++) {
            var stimulus = new RatedStimulus("s" + i, source, "c" + i, false);
            table.add(new Rating("low", "", "", stimulus, name, means[i] - 1));
            table.add(new Rating("high", "", "", stimulus, name, means[i] + 1));
        }
        return table;
    }

    private static String chart(String name, Marks marks, RatingTable table) {
        Plan plan = Plan.forTable(table);
        return chart(
                name,
                marks,
                table,
                table.scales().size() == 1 ? plan : plan.withRegressions(List.of(new Plan.Model("Y", List.of("X")))));
    }

    private static String chart(String name, Marks marks, RatingTable table, Plan plan) {
        AnalysedRatings subject =
                new AnalysedRatings("Test", "test", marks, table, plan, Findings.of(table, plan), Map.of());
        return Section.all(Chart.class, ResultSections.of(subject, List.of())).stream()
                .filter(chart -> chart.name().equals(name))
                .findFirst()
                .orElseThrow()
                .svg();
    }

    private static String find(String svg, String xpath) throws Exception {
        Document document =
                DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(new InputSource(new StringReader(svg)));
        return XPathFactory.newInstance().newXPath().evaluate(xpath, document);
    }

    private static double coordinate(String svg, String element, int axis) throws Exception {
        return Double.parseDouble(find(svg, element + "/@transform").split("[( )]", -1)[1 + axis]);
    }

    /** Tick labels stand four units below their line. */
    private static double heightOfTick(String svg, int tick) throws Exception {
        return coordinate(svg, "//text[@text-anchor='end'][.='" + tick + "']", 1) - 4;
    }

    @Example
    void scoresAndIntervalsStandWhereTheAxisSays() throws Exception {
        String svg = chart("scores-1", Marks.NONE, add(new RatingTable(), "Q", "street", 20, 80));
        String marker = "//path[title='s1: 80.00 ± 12.71']";
        assertThat(coordinate(svg, marker, 1)).isCloseTo(heightOfTick(svg, 80), within(0.2));
        double unit = (heightOfTick(svg, 20) - heightOfTick(svg, 80)) / 60;
        assertThat(unit).isPositive();
        String bar = marker + "/preceding-sibling::line[3]";
        assertThat(Double.parseDouble(find(svg, bar + "/@y1 - " + bar + "/@y2")) / unit)
                .isCloseTo(2 * 12.706, within(0.1));
        assertThat(svg).doesNotContainIgnoringCase("simulated");
    }

    @Example
    void theRegressionChartHasRatedAcrossAndPredictedUp() throws Exception {
        // y = 10 + 0.8 x, so the stimulus rated 60 is predicted as 42.
        RatingTable table = add(add(new RatingTable(), "Y", "street", 20, 60, 40, 80), "X", "street", 20, 40, 60, 80);
        String svg = chart("regression-1", new Marks(true, false), table);
        String marker = "//path[title='s1: rated 60.00, predicted 42.00']";
        assertThat(coordinate(svg, marker, 0))
                .isCloseTo(coordinate(svg, "//text[@text-anchor='middle'][.='60']", 0), within(0.2));
        assertThat(coordinate(svg, marker, 1))
                .isCloseTo(0.9 * heightOfTick(svg, 40) + 0.1 * heightOfTick(svg, 60), within(0.2));
        assertThat(find(svg, "//text[1]")).isEqualTo("SIMULATED: Y predicted from X");
    }

    @Example
    void namesStayText() throws Exception {
        String svg = chart("scores-1", Marks.NONE, add(new RatingTable(), "Q", "<b>\"R&D\"</b>\uFFFF", 20));
        assertThat(find(svg, "count(//b)")).isEqualTo("0");
        assertThat(find(svg, "//path[1]/title")).isEqualTo("<b>\"R&D\"</b>\uFFFD");
    }

    @Example
    void aSignificanceGridCallsTheBetterRowBetterWhicheverWayTheMethodCounts() throws Exception {
        RatingTable table = new RatingTable();
        int[] quality = {90, 20, 70, 70};
        for (int rater = 0; rater < 8; rater++) {
            for (int i = 0; i < quality.length; i++) {
                var stimulus = new RatedStimulus("s" + i, "street", "c" + i, i == 0);
                table.add(new Rating("r" + rater, "", "", stimulus, "Q", quality[i] + (rater + i) % 4));
            }
        }
        for (Method method : List.of(Method.MOS, Method.DMOS)) {
            String svg = chart(
                    "significance-1-1", Marks.NONE, table, Plan.forTable(table).with(method, null));
            assertThat(find(svg, "//g[starts-with(title, 'c2 against c1')]/text"))
                    .isEqualTo("+");
            assertThat(find(svg, "//g[starts-with(title, 'c1 against c2')]/text"))
                    .isEqualTo("−");
            assertThat(find(svg, "count(//g[starts-with(title, 'c2 against c3')][not(text)])"))
                    .isEqualTo("1");
            assertThat(coordinate(svg, "//g[starts-with(title, 'c2 against c1')]/text", 1))
                    .isEqualTo(coordinate(
                            svg, "//text[.='c2'][not(contains(@transform, 'rotate'))][@text-anchor='end']", 1));
        }
    }

    @Example
    void theRaterMapColoursEachRatingAndLeavesTheUnratedBlank() throws Exception {
        RatingTable table = new RatingTable();
        for (String rating : List.of("a good 5", "b good 5", "a bad 1")) {
            String[] parts = rating.split(" ", -1);
            table.add(new Rating(
                    parts[0], "", "", new RatedStimulus(parts[1], "", "", false), "Q", Double.parseDouble(parts[2])));
        }
        String svg = chart("map-1", Marks.NONE, table);
        // Each colour's first box is its place in the key.
        String[] best = find(svg, "//path[@fill='#fee838']/@d").split("z");
        String[] worst = find(svg, "//path[@fill='#00224e']/@d").split("z");
        assertThat(best).hasSize(1 + 2);
        assertThat(worst).hasSize(1 + 1);
        assertThat(Double.parseDouble(worst[1].split("[M ]", -1)[1]))
                .isLessThan(Double.parseDouble(best[1].split("[M ]", -1)[1]));
    }

    @Example
    void aCurveRunsThroughThePointsThatLieOnIt() throws Exception {
        ScatterChart chart = new ScatterChart(new Heading("fit", "Fit", "", Marks.NONE), "x", "y").curve(x -> x * x);
        for (double x : new double[] {1, 2, 3, Double.POSITIVE_INFINITY}) {
            chart.point(new ScatterChart.Point("", x, x * x, null, null, "at " + x));
        }
        String svg = chart.draw().orElseThrow().svg();
        String middle = "//path[title='at 2.0']";
        assertThat(find(svg, "//path[@fill='none']/@d"))
                .contains("L" + coordinate(svg, middle, 0) + " " + coordinate(svg, middle, 1));
    }

    @Property(seed = "1")
    void anAxisCoversItsValuesWithAFewDistinctLabels(
            @ForAll @DoubleRange(min = -500, max = 500) double low, @ForAll @DoubleRange(max = 500) double width) {
        Axis axis = Axis.covering(DoubleStream.of(low, low + width).summaryStatistics());
        assertThat(axis.share(low)).isBetween(0.0, 1.0);
        assertThat(axis.share(low + width)).isBetween(0.0, 1.0);
        assertThat(axis.ticks())
                .hasSizeBetween(3, 11)
                .allSatisfy(
                        tick -> assertThat(Double.parseDouble(axis.label(tick))).isCloseTo(tick, within(1e-9)));
    }
}

package vergence.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.StringReader;
import java.util.List;
import java.util.stream.DoubleStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;
import vergence.analysis.Method;
import vergence.analysis.RatedStimulus;
import vergence.analysis.Rating;
import vergence.analysis.RatingTable;
import vergence.analysis.Regression;
import vergence.analysis.ScaleResult;
import vergence.analysis.Scoring;
import vergence.analysis.Screen;

/** Reads values back off the drawn charts, against their own tick labels. */
class ChartsTest {
    /** Two raters, one point either side of each mean, so every interval is t(0.975, 1) = 12.706 to each side. */
    private static ScaleResult scale(String name, String source, double... means) {
        RatingTable table = new RatingTable();
        for (int i = 0; i < means.length; i++) {
            var stimulus = new RatedStimulus("s" + i, source, "c" + i, false);
            table.add(new Rating("low", "", "", stimulus, name, means[i] - 1));
            table.add(new Rating("high", "", "", stimulus, name, means[i] + 1));
        }
        return new Scoring(Method.MOS, Screen.NONE, 100).score(table, name);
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
        String svg = ScoreChart.draw(scale("Q", "street", 20, 80), false).orElseThrow();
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
        ScaleResult y = scale("Y", "street", 20, 60, 40, 80);
        Regression fit = Regression.of(y, List.of(scale("X", "street", 20, 40, 60, 80)));
        String svg = RegressionChart.draw(fit, y, true).orElseThrow();
        String marker = "//path[title='s1: rated 60.00, predicted 42.00']";
        assertThat(coordinate(svg, marker, 0))
                .isCloseTo(coordinate(svg, "//text[@text-anchor='middle'][.='60']", 0), within(0.2));
        assertThat(coordinate(svg, marker, 1))
                .isCloseTo(0.9 * heightOfTick(svg, 40) + 0.1 * heightOfTick(svg, 60), within(0.2));
        assertThat(find(svg, "//text[1]")).isEqualTo("SIMULATED: Y predicted from X");
    }

    @Example
    void namesStayText() throws Exception {
        String svg =
                ScoreChart.draw(scale("Q", "<b>\"R&D\"</b>\uFFFF", 20), false).orElseThrow();
        assertThat(find(svg, "count(//b)")).isEqualTo("0");
        assertThat(find(svg, "//path[1]/title")).isEqualTo("<b>\"R&D\"</b>\uFFFD");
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

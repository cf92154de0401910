package vergence.report;

import static vergence.report.Table.count;
import static vergence.report.Table.number;
import static vergence.report.Table.p;
import static vergence.report.Table.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import vergence.analysis.Regression;
import vergence.analysis.ScaleCorrelation;
import vergence.analysis.ScaleResult;
import vergence.report.charts.GridChart;
import vergence.report.charts.Svg;
import vergence.report.text.NumberText;
import vergence.report.text.Phrases;

/** The matrix of correlations between scales, and the regressions. */
final class BetweenScalesSections {
    private BetweenScalesSections() {}

    static Section correlations(AnalysedRatings subject) {
        List<ScaleCorrelation> pairs = subject.findings().correlations();
        Map<List<String>, GridChart.Cell> cells = new HashMap<>();
        for (ScaleCorrelation pair : pairs) {
            Double srocc = pair.srocc();
            double value = srocc == null ? 0 : srocc;
            var cell = new GridChart.Cell(
                    NumberText.fixed(srocc, 3),
                    value < 0 ? GridChart.ORANGE : GridChart.BLUE,
                    Math.abs(value),
                    pair.first() + " and " + pair.second() + ", " + Phrases.count(pair.n(), "stimulus", "stimuli"));
            cells.put(List.of(pair.first(), pair.second()), cell);
            cells.put(List.of(pair.second(), pair.first()), cell);
        }
        Heading heading =
                subject.heading("scales", "Between scales", "Spearman correlations on the stimuli that they share.");
        Chart matrix = heading.chart(GridChart.draw(
                heading.caption(),
                subject.scaleNames(),
                subject.scaleNames(),
                72,
                (row, column) -> Optional.ofNullable(cells.get(List.of(row, column)))));
        Table table = Table.compact(
                "scales",
                "Spearman correlations between scales",
                pairs,
                List.of(
                        text("Scale", ScaleCorrelation::first),
                        text("With", ScaleCorrelation::second),
                        count("Stimuli", ScaleCorrelation::n),
                        number("SROCC", 3, ScaleCorrelation::srocc),
                        text("Note", ScaleCorrelation::reason)));
        return new Section(
                "correlations",
                "Between scales",
                List.of(
                        pairs.stream().allMatch(pair -> pair.srocc() == null)
                                ? table
                                : new Block.Row(List.of(matrix, table)),
                        Block.note(
                                "Here and in the regressions, a DMOS is turned into 100 − DMOS, so that higher is better on every scale.")));
    }

    static Section regression(AnalysedRatings subject, int index) {
        Regression fit = subject.findings().regressions().get(index);
        String name = "regression-" + (index + 1);
        String model = fit.target() + " on " + String.join(" + ", fit.predictors());
        List<Block> blocks = new ArrayList<>();
        String reason = fit.reason();
        if (reason != null) {
            blocks.add(Block.notice(reason));
        }
        chart(subject, name, fit).ifPresent(chart -> {
            Table terms = Table.of(
                    name,
                    "Coefficients of " + model,
                    fit.terms(),
                    List.of(
                            text("Term", Regression.Term::term),
                            number("Estimate", 3, Regression.Term::estimate),
                            number("SE", 3, Regression.Term::se),
                            p("p", Regression.Term::p)));
            Table goodness = Table.of(
                    name + "-fit",
                    "Fit of " + model,
                    List.of(fit),
                    List.of(
                            count("Stimuli", Regression::n),
                            number("R²", 3, Regression::r2),
                            number("SROCC", 3, Regression::srocc),
                            number("SROCC, each source left out", 3, Regression::heldOutSrocc)));
            blocks.add(new Block.Row(List.of(chart, new Block.Row(List.of(terms, goodness)))));
        });
        return new Section(name, "Regression of " + model, blocks);
    }

    private static Optional<Chart> chart(AnalysedRatings subject, String name, Regression fit) {
        ScaleResult target =
                subject.findings().results().get(subject.scaleNames().indexOf(fit.target()));
        Map<String, Double> reach = new HashMap<>();
        target.stimuli().stream()
                .filter(score -> score.ci95() != null)
                .forEach(score -> reach.put(score.stimulus().name(), score.ci95()));
        String label = Svg.label(fit.target());
        String unit = (target.method().higherIsBetter() ? "" : "100 − ")
                + target.method().id();
        ScatterChart chart = new ScatterChart(
                        subject.heading(
                                name,
                                label + " predicted from " + String.join(" + ", fit.predictors()),
                                "R² " + NumberText.fixed(fit.r2(), 3) + ", SROCC " + NumberText.fixed(fit.srocc(), 3)
                                        + ". " + ReportedScale.BARS),
                        "Rated " + label + " (" + unit + ", screen "
                                + target.screen().id() + ")",
                        "Predicted " + label)
                .diagonal();
        for (Regression.Point point : fit.points()) {
            String stimulus = point.stimulus().name();
            chart.point(new ScatterChart.Point(
                    point.stimulus().source(),
                    point.rated(),
                    point.predicted(),
                    reach.get(stimulus),
                    null,
                    stimulus + ": rated " + NumberText.fixed(point.rated(), 2) + ", predicted "
                            + NumberText.fixed(point.predicted(), 2)));
        }
        return chart.draw();
    }
}

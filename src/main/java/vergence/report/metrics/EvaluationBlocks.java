package vergence.report.metrics;

import static vergence.objective.Metrics.title;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import vergence.objective.Evaluation.Contest;
import vergence.objective.Evaluation.Estimate;
import vergence.objective.Evaluation.Fit;
import vergence.objective.Evaluation.MetricResult;
import vergence.objective.Evaluation.Sample;
import vergence.objective.Evaluation.Split;
import vergence.report.Block;
import vergence.report.Chart;
import vergence.report.Heading;
import vergence.report.Marks;
import vergence.report.ScatterChart;
import vergence.report.Table;

/** The tables and charts of one scale's evaluation. */
final class EvaluationBlocks {
    private final ScaleEvaluation scale;
    private final List<MetricResult> metrics;
    private final String stem;
    private final Marks marks;

    private record SplitRow(String metric, Split split) {}

    private record Figure(String metric, String curve, String name, Estimate estimate) {}

    /** @param stem begins the name of each table and chart */
    EvaluationBlocks(ScaleEvaluation scale, String stem, Marks marks) {
        this.scale = scale;
        this.metrics = scale.evaluation().metrics();
        this.stem = stem;
        this.marks = marks;
    }

    List<Block> all() {
        List<Block> blocks = new ArrayList<>();
        List<Table.Column<MetricResult>> columns = new ArrayList<>(List.of(
                Table.text("Metric", row -> title(row.metric())),
                Table.count("n", MetricResult::n),
                estimate("SROCC", MetricResult::srocc),
                estimate("KROCC", MetricResult::krocc)));
        columns.addAll(fitColumns(MetricResult::fourParameters));
        blocks.add(
                Table.of(stem, "Metrics against " + scale.scoreName() + ", four-parameter logistic", metrics, columns));
        blocks.add(Block.note("Brackets hold 95% bootstrap intervals. SROCC and KROCC use the raw values, and the rest"
                + " the fitted curve."));
        metrics.stream()
                .filter(result -> result.reason() != null)
                .forEach(result -> blocks.add(Block.notice(title(result.metric()) + ": " + result.reason())));
        blocks.add(new Block.Row(IntStream.range(0, metrics.size())
                .mapToObj(this::scatter)
                .flatMap(Optional::stream)
                .toList()));
        blocks.add(new Block.Fold("Five-parameter logistic", false, List.of(fiveParameters())));
        if (!scale.evaluation().contests().isEmpty()) {
            blocks.add(new Block.Fold("Does one metric beat another?", false, contests()));
        }
        List<SplitRow> splits = metrics.stream()
                .flatMap(result -> result.splits().stream().map(split -> new SplitRow(result.metric(), split)))
                .toList();
        if (!splits.isEmpty()) {
            blocks.add(new Block.Fold("Splits", false, splits(splits)));
        }
        blocks.add(new Block.Fold("Every figure, interval and parameter", false, List.of(figures())));
        return blocks;
    }

    private Table fiveParameters() {
        List<Table.Column<MetricResult>> columns = new ArrayList<>();
        columns.add(Table.text("Metric", row -> title(row.metric())));
        columns.addAll(fitColumns(MetricResult::fiveParameters));
        return Table.of(
                stem + "-five", "Metrics against " + scale.scoreName() + ", five-parameter logistic", metrics, columns);
    }

    private static List<Table.Column<MetricResult>> fitColumns(Function<MetricResult, @Nullable Fit> fit) {
        Function<MetricResult, Optional<Fit>> fitted = row -> Optional.ofNullable(fit.apply(row));
        return List.of(
                estimate("PLCC", row -> fitted.apply(row).map(Fit::plcc).orElse(null)),
                estimate("RMSE", row -> fitted.apply(row).map(Fit::rmse).orElse(null)),
                estimate("MAE", row -> fitted.apply(row).map(Fit::mae).orElse(null)),
                estimate(
                        "Outlier ratio",
                        row -> fitted.apply(row).map(Fit::outlierRatio).orElse(null)));
    }

    private static <R> Table.Column<R> estimate(String heading, Function<R, @Nullable Estimate> figure) {
        return new Table.Column<>(new Table.Header(heading, true), row -> {
            Estimate estimate = figure.apply(row);
            if (estimate == null) {
                return new Table.Cell("–", null);
            }
            String format = estimate.low() == null ? "%.3f" : "%.3f [%.2f, %.2f]";
            return new Table.Cell(
                    String.format(Locale.ROOT, format, estimate.value(), estimate.low(), estimate.high()),
                    estimate.value());
        });
    }

    private Optional<Chart> scatter(int index) {
        MetricResult result = metrics.get(index);
        Fit fit = result.fourParameters();
        String name = title(result.metric());
        String subtitle = (fit == null ? "" : "Four-parameter logistic. ") + "Bars are 95% intervals.";
        var chart = new ScatterChart(
                new Heading(stem + "-" + (index + 1), scale.scale() + " against " + name, subtitle, marks),
                name,
                scale.scoreName());
        for (Sample sample : scale.samples()) {
            Double value = sample.metrics().get(result.metric());
            if (value != null) {
                chart.point(new ScatterChart.Point(
                        sample.source(), value, sample.score(), null, sample.ci95(), sample.stimulus()));
            }
        }
        return (fit == null ? chart : chart.curve(fit.curve()::at)).draw();
    }

    private List<Block> contests() {
        List<Table.Column<Contest>> columns = List.of(
                Table.text("First", row -> title(row.first())),
                Table.text("Second", row -> title(row.second())),
                Table.count("n", Contest::n),
                estimate("Gain in SROCC", Contest::sroccGain),
                Table.p("p", Contest::p),
                Table.text("Better", row -> row.better() == null ? "neither" : title(row.better())),
                Table.number("F", 3, Contest::f),
                Table.p("p of F", Contest::fTestP));
        return List.of(
                Table.of(
                        stem + "-pairs",
                        "Pairs of metrics on " + scale.scale(),
                        scale.evaluation().contests(),
                        columns),
                Block.note("One is better if the paired bootstrap of the gain gives p under 0.05. F is the second one's"
                        + " squared error over the first one's. No p is corrected for the number of pairs."));
    }

    private List<Block> splits(List<SplitRow> rows) {
        List<Table.Column<SplitRow>> columns = List.of(
                Table.text("Metric", row -> title(row.metric)),
                Table.text("By", row -> row.split.subset().by()),
                Table.text("Level", row -> row.split.subset().level()),
                Table.count("n", row -> row.split.n()),
                Table.number("SROCC", 3, row -> row.split.srocc()),
                Table.number("KROCC", 3, row -> row.split.krocc()),
                Table.number("PLCC", 3, row -> row.split.plcc()),
                Table.number("RMSE", 3, row -> row.split.rmse()));
        return List.of(
                Table.of(stem + "-splits", "Metrics on parts of the stimuli, " + scale.scale(), rows, columns),
                Block.note("PLCC and RMSE use the four-parameter curve of all the stimuli."));
    }

    private Table figures() {
        List<Figure> rows = new ArrayList<>();
        for (MetricResult result : metrics) {
            add(rows, result, "none", "srocc", result.srocc());
            add(rows, result, "none", "krocc", result.krocc());
            addFit(rows, result, result.fourParameters(), false);
            addFit(rows, result, result.fiveParameters(), true);
        }
        List<Table.Column<Figure>> columns = List.of(
                Table.text("Metric", Figure::metric),
                Table.text("Curve", Figure::curve),
                Table.text("Figure", Figure::name),
                Table.number("Value", 4, row -> row.estimate.value()),
                Table.number("Low", 4, row -> row.estimate.low()),
                Table.number("High", 4, row -> row.estimate.high()));
        return Table.of(stem + "-figures", "Figures and 95% intervals, " + scale.scale(), rows, columns)
                .showing(0);
    }

    private static void addFit(List<Figure> rows, MetricResult result, @Nullable Fit fit, boolean five) {
        if (fit != null) {
            String curve = five ? "logistic5" : "logistic4";
            add(rows, result, curve, "plcc", fit.plcc());
            add(rows, result, curve, "rmse", fit.rmse());
            add(rows, result, curve, "mae", fit.mae());
            add(rows, result, curve, "outlier_ratio", fit.outlierRatio());
            EvaluationJson.parameters(fit.curve(), five)
                    .forEach((name, value) -> add(rows, result, curve, name, new Estimate(value, null, null)));
        }
    }

    private static void add(
            List<Figure> rows, MetricResult result, String curve, String name, @Nullable Estimate estimate) {
        if (estimate != null) {
            rows.add(new Figure(result.metric(), curve, name, estimate));
        }
    }
}

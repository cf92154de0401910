package vergence.report.cnn;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import vergence.objective.cnn.Epoch;
import vergence.objective.cnn.ScoreScale;
import vergence.objective.cnn.SplitEvaluation;
import vergence.objective.cnn.Standing;
import vergence.objective.cnn.TrainingPlan;
import vergence.report.Block;
import vergence.report.Chart;
import vergence.report.Heading;
import vergence.report.LineChart;
import vergence.report.Marks;
import vergence.report.ScatterChart;
import vergence.report.Table;

/** A run's results as tables and charts, for the page, the report and the commands. */
public final class PredictorBlocks {
    private final String stem;
    private final Marks marks;

    private record SplitRow(int number, Standing.HeldOut split, String predictor, SplitEvaluation.Figures figures) {}

    private record ClipRow(int split, Standing.Tested tested) {}

    /** @param stem begins the name of each chart and table */
    public PredictorBlocks(String stem, Marks marks) {
        this.stem = stem;
        this.marks = marks;
    }

    Chart lossCurve(List<Epoch> epochs) {
        var training = new LineChart.Series(
                "Training", epochs.stream().map(Epoch::trainingLoss).toList());
        var validation = new LineChart.Series(
                "Validation",
                epochs.stream()
                        .map(Epoch::validationLoss)
                        .filter(Objects::nonNull)
                        .toList());
        return LineChart.draw(
                new Heading(
                        stem + "-loss", "Loss by epoch", "Guessing the mean score gives a training loss of 1.", marks),
                "Epoch",
                "Squared error of a cube / variance",
                validation.values().isEmpty() ? List.of(training) : List.of(training, validation));
    }

    /** Of the first split that tests each clip. */
    Optional<Chart> scatter(List<Standing.HeldOut> splits, ScoreScale scale) {
        var chart = new ScatterChart(
                        new Heading(
                                stem + "-held-out",
                                "Clips of sources left out",
                                "3D CNN + fusion, from the first split that tests each clip.",
                                marks),
                        "Predicted",
                        scale.name())
                .diagonal();
        Set<String> drawn = new HashSet<>();
        splits.stream()
                .flatMap(split -> split.clips().stream())
                .filter(tested -> drawn.add(tested.clip().name()))
                .forEach(tested -> chart.point(new ScatterChart.Point(
                        tested.clip().source(),
                        tested.predicted().fused(),
                        tested.clip().score(),
                        null,
                        null,
                        tested.clip().name())));
        return chart.draw();
    }

    /**
     * The evaluation, as tables and charts.
     *
     * @param baselineAdvice how to get PSNR and SSIM, if they are missing
     */
    public List<Block> evaluation(
            TrainingPlan plan, List<Standing.HeldOut> splits, SplitEvaluation evaluation, String baselineAdvice) {
        String title = "Medians over " + splits.size() + (splits.size() == 1 ? " split" : " splits") + " of the "
                + plan.groupWord() + (marks.simulated() ? " (simulated scores)" : "");
        List<Block> blocks = new ArrayList<>();
        blocks.add(Table.of(
                stem + "-evaluation",
                title,
                evaluation.predictors(),
                withFigures(
                        List.of(Table.text("Predictor", SplitEvaluation.Row::title)), SplitEvaluation.Row::median)));
        blocks.add(
                Block.note(
                        "Each split trains on 60%, stops by 20% and tests on 20%. PLCC and RMSE follow a four-parameter logistic fitted to the split's test clips, which needs five of them and flatters when there are few."));
        int possible = plan.trainings().size() - (plan.keepModel() ? 1 : 0);
        if (possible < plan.settings().splits()) {
            blocks.add(Block.note("So few " + plan.groupWord() + " give only " + possible + " different splits."));
        }
        if (plan.settings().splitByClip()) {
            blocks.add(Block.notice(
                    "The same scenes were trained and tested on, so these figures overstate how it does on new ones."));
        }
        if (!SplitEvaluation.BASELINES.stream()
                .allMatch(metric -> evaluation.row(metric).isPresent())) {
            blocks.add(Block.notice("PSNR and SSIM are shown only once every test clip has them. " + baselineAdvice));
        }
        return blocks;
    }

    public List<Block> details(List<Standing.HeldOut> splits, SplitEvaluation evaluation) {
        List<SplitRow> figures = new ArrayList<>();
        List<ClipRow> clips = new ArrayList<>();
        for (int i = 0; i < splits.size(); i++) {
            for (SplitEvaluation.Row row : evaluation.predictors()) {
                figures.add(new SplitRow(
                        i + 1, splits.get(i), row.title(), row.splits().get(i)));
            }
            for (Standing.Tested tested : splits.get(i).clips()) {
                clips.add(new ClipRow(i + 1, tested));
            }
        }
        List<Table.Column<SplitRow>> splitColumns = List.of(
                Table.count("Split", SplitRow::number),
                Table.text(
                        "Tested on", row -> String.join(", ", row.split.split().test())),
                Table.text(
                        "Validated on",
                        row -> String.join(", ", row.split.split().validation())),
                Table.count("Epoch kept", row -> row.split.keptEpoch()),
                Table.text("Predictor", SplitRow::predictor));
        List<Table.Column<ClipRow>> clipColumns = List.of(
                Table.count("Split", ClipRow::split),
                Table.text("Clip", row -> row.tested.clip().name()),
                Table.number("Score", 2, row -> row.tested.clip().score()),
                Table.number("CNN", 2, row -> row.tested.predicted().mean()),
                Table.number("+ fusion", 2, row -> row.tested.predicted().fused()),
                Table.number("+ SVR", 2, row -> row.tested.predicted().svrMean()),
                Table.number("+ fusion + SVR", 2, row -> row.tested.predicted().svrFused()));
        return List.of(
                Table.of(stem + "-splits", "Each split", figures, withFigures(splitColumns, SplitRow::figures))
                        .showing(60),
                Table.of(stem + "-clips", "Predictions for clips left out", clips, clipColumns)
                        .showing(60));
    }

    private static <R> List<Table.Column<R>> withFigures(
            List<Table.Column<R>> first, Function<R, SplitEvaluation.Figures> figures) {
        List<Table.Column<R>> columns = new ArrayList<>(first);
        columns.add(Table.number("PLCC", 3, row -> figures.apply(row).plcc()));
        columns.add(Table.number("SROCC", 3, row -> figures.apply(row).srocc()));
        columns.add(Table.number("KROCC", 3, row -> figures.apply(row).krocc()));
        columns.add(Table.number("RMSE", 3, row -> figures.apply(row).rmse()));
        return columns;
    }
}

package vergence.report.metrics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import vergence.objective.ContentModel;
import vergence.objective.ContentModel.SourceFit;
import vergence.objective.ContentModelEvaluation;
import vergence.objective.ContentModelEvaluation.AtSize;
import vergence.objective.ContentModelEvaluation.Indexes;
import vergence.objective.Feature;
import vergence.objective.FeaturePair;
import vergence.report.Block;
import vergence.report.Chart;
import vergence.report.CountChart;
import vergence.report.Heading;
import vergence.report.Marks;
import vergence.report.Table;

/** The tables and charts of a content-aware model. {@code stem} begins the name of each. */
public final class ContentModelBlocks {
    private record Row(String name, @Nullable Integer splits, Indexes indexes) {}

    private ContentModelBlocks() {}

    public static List<Block> of(ContentModel model, String stem) {
        List<Table.Column<SourceFit>> columns = List.of(
                Table.text("Source", SourceFit::source),
                Table.count("Stimuli", SourceFit::n),
                Table.number("c", 3, SourceFit::c),
                Table.number(
                        "c from features", 3, fit -> model.curve(fit.features()).c()),
                Table.number("d (dB)", 2, SourceFit::d),
                Table.number(
                        "d from features", 2, fit -> model.curve(fit.features()).d()));
        List<Block> blocks = new ArrayList<>();
        formulas(model).forEach(line -> blocks.add(Block.text(line)));
        blocks.add(Table.of(stem + "-sources", "Each source's own curve", model.sources(), columns));
        return blocks;
    }

    public static List<String> formulas(ContentModel model) {
        return List.of(
                String.format(
                        Locale.ROOT, "MOS = %.4g + %.4g / (1 + exp(-c (PSNR - d)))", model.a(), model.b() - model.a()),
                formula("c", model.c()),
                formula("d", model.d()));
    }

    private static String formula(String parameter, FeaturePair pair) {
        return String.format(
                Locale.ROOT,
                "%s = %.4g %+.4g %s %+.4g %s (r = %.3f on the training sources)",
                parameter,
                pair.intercept(),
                pair.firstWeight(),
                pair.first().id(),
                pair.secondWeight(),
                pair.second().id(),
                pair.correlation());
    }

    public static List<Block> of(ContentModelEvaluation test, String stem, Marks marks) {
        List<Row> rows = new ArrayList<>();
        for (AtSize size : test.sizes()) {
            String name = "Trained on " + size.size() + (size.sampled() ? ", sampled splits" : "");
            rows.add(new Row(name + ": mean", size.splits(), size.mean()));
            rows.add(new Row(name + ": SD", size.splits(), size.sd()));
        }
        rows.add(new Row("Anchor A: one curve, all stimuli at once", null, test.oneCurve()));
        rows.add(new Row("Anchor A, averaged over sources", null, test.oneCurveBySource()));
        rows.add(new Row("Anchor B: a curve for each source", null, test.curvePerSource()));
        List<Table.Column<Row>> columns = List.of(
                Table.text("Predictor", Row::name),
                Table.number("Splits", 0, row -> row.splits == null ? null : row.splits.doubleValue()),
                Table.number("PLCC", 3, row -> row.indexes.plcc()),
                Table.number("SROCC", 3, row -> row.indexes.srocc()),
                Table.number("RMSE", 3, row -> row.indexes.rmse()),
                Table.number("MAE", 3, row -> row.indexes.mae()),
                Table.number("Outlier ratio", 3, row -> row.indexes.outlierRatio()));
        List<Table.Column<Feature>> counts = List.of(
                Table.text("Feature", Feature::title),
                Table.count("For c", feature -> test.chosenForC().getOrDefault(feature, 0)),
                Table.count("For d", feature -> test.chosenForD().getOrDefault(feature, 0)));
        List<Block> blocks = new ArrayList<>(of(test.model(), stem));
        blocks.add(Table.of(stem + "-splits", "The model on sources that it has not seen", rows, columns));
        blocks.add(Block.note("The model is judged on each test source and averaged. Within one source any rising curve"
                + " correlates well, so compare its RMSE with that of anchor A averaged over sources."));
        blocks.add(new Block.Row(List.of(
                histogram(stem, "c", test.chosenForC(), test.splits(), marks),
                histogram(stem, "d", test.chosenForD(), test.splits(), marks))));
        blocks.add(new Block.Fold(
                "The counts as a table",
                false,
                List.of(Table.of(
                        stem + "-features",
                        "Splits in which each feature was chosen",
                        List.of(Feature.values()),
                        counts))));
        return blocks;
    }

    private static Chart histogram(
            String stem, String parameter, Map<Feature, Integer> counts, int splits, Marks marks) {
        return CountChart.draw(
                new Heading(
                        stem + "-chosen-" + parameter,
                        "Features chosen for " + parameter,
                        "Two in each of " + splits + " splits.",
                        marks),
                "Feature",
                "Splits",
                Arrays.stream(Feature.values())
                        .map(feature -> new CountChart.Bar(feature.title(), counts.getOrDefault(feature, 0)))
                        .toList());
    }
}

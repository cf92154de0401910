package vergence.report.metrics;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import vergence.dataset.CsvTable;
import vergence.objective.Feature;
import vergence.objective.FeaturesTask;
import vergence.objective.Metrics;
import vergence.objective.RatedSource;
import vergence.report.Block;
import vergence.report.Heading;
import vergence.report.Marks;
import vergence.report.ScatterChart;
import vergence.report.Section;
import vergence.report.Table;
import vergence.study.Stimulus;

/** The tables and charts of what was measured, before any of it meets the ratings. */
final class ValueBlocks {
    private static final int STIMULI_SHOWN = 12;

    private ValueBlocks() {}

    static Section stimuli(StudyValues values) {
        List<Table.Column<Stimulus>> columns = new ArrayList<>();
        columns.add(Table.text("Stimulus", stimulus -> stimulus.name));
        for (String metric : values.metrics()) {
            columns.add(Table.number(
                    Metrics.title(metric), metric.equals(Metrics.PSNR) ? 2 : 4, value(values, metric, Means::mean)));
        }
        List<Block> blocks = new ArrayList<>();
        blocks.add(Block.text("Each view's luma is compared with its source as the encoder saw it: trimmed, aligned and"
                + " scaled, and not yet compressed. Values are means over the frames and then over the two views. The"
                + " PSNR of a frame is at most 100 dB."));
        values.imported().forEach((metric, match) -> {
            if (!match.unmatched().isEmpty()) {
                blocks.add(Block.notice(metric + ": no stimulus matches " + NameMatch.brief(match.unmatched()) + "."));
            }
        });
        for (String metric : values.metrics()) {
            List<String> lacking = values.stimuli().stream()
                    .map(each -> each.name)
                    .filter(name -> !values.of(name).containsKey(metric))
                    .toList();
            if (!lacking.isEmpty()) {
                blocks.add(Block.notice(Metrics.title(metric) + ": no value for " + NameMatch.brief(lacking) + "."));
            }
        }
        Table table = Table.of("metrics-stimuli", "Metrics of each stimulus", values.stimuli(), columns);
        blocks.add(new Block.Fold(
                "All " + values.stimuli().size() + " stimuli",
                values.stimuli().size() <= STIMULI_SHOWN,
                List.of(table)));
        return new Section("metrics-values", "Objective metrics", blocks);
    }

    /** Under the metrics' ids, with each view's mean beside the pair's. */
    static CsvTable<Stimulus> columns(StudyValues values) {
        CsvTable<Stimulus> columns = new CsvTable<Stimulus>()
                .text("stimulus", each -> each.name)
                .text("source", each -> each.source)
                .text("condition", each -> each.condition);
        for (String metric : values.metrics()) {
            columns.number(metric, value(values, metric, Means::mean)::apply);
            Function<Stimulus, @Nullable Double> left = value(values, metric, Means::left);
            if (values.stimuli().stream().anyMatch(each -> left.apply(each) != null)) {
                columns.number(metric + "_left", left::apply)
                        .number(metric + "_right", value(values, metric, Means::right)::apply);
            }
        }
        return columns;
    }

    private static Function<Stimulus, @Nullable Double> value(
            StudyValues values, String metric, Function<Means, @Nullable Double> part) {
        return stimulus -> {
            Means means = values.of(stimulus.name).get(metric);
            return means == null ? null : part.apply(means);
        };
    }

    static Section features(Map<String, FeaturesTask.Result> features) {
        List<Table.Column<Map.Entry<String, FeaturesTask.Result>>> columns = new ArrayList<>();
        columns.add(Table.text("Source", Map.Entry::getKey));
        for (Feature feature : Feature.values()) {
            columns.add(Table.number(
                    feature.title(),
                    feature == Feature.LAPLACIAN_MEAN ? 4 : 2,
                    row -> row.getValue().features().get(feature)));
        }
        columns.add(Table.number("Share matched", 2, row -> row.getValue().matchedShare()));
        var chart = new ScatterChart(
                new Heading(
                        "metrics-si-ti",
                        "Spatial and temporal information",
                        "Each is the largest over a source's frames.",
                        Marks.NONE),
                "SI (Sobel kernel times 1/8)",
                "TI");
        features.forEach((source, result) -> chart.point(new ScatterChart.Point(
                source,
                result.features().getOrDefault(Feature.SI, Double.NaN),
                result.features().getOrDefault(Feature.TI, Double.NaN),
                null,
                null,
                source)));
        List<Block> blocks = new ArrayList<>();
        blocks.add(Table.of("metrics-features", "Features of each source", List.copyOf(features.entrySet()), columns));
        blocks.add(Block.note(
                "Of the source as the encoder saw it. Disparity is in pixels, and positive in front of the screen."));
        chart.draw().ifPresent(blocks::add);
        return new Section("metrics-content", "Content features", blocks);
    }

    /** What the content-model command reads. */
    static Table trainingTable(String name, List<RatedSource> sources) {
        record Row(RatedSource source, RatedSource.Point point) {}
        List<Table.Column<Row>> columns = new ArrayList<>(List.of(
                Table.text("stimulus", row -> row.point.stimulus()),
                Table.text("source", row -> row.source.name()),
                Table.number("score", 2, row -> row.point.mos()),
                Table.number("ci95", 2, row -> row.point.ci95()),
                Table.number("psnr", 2, row -> row.point.psnr())));
        for (Feature feature : Feature.values()) {
            columns.add(
                    Table.number(feature.id(), 2, row -> row.source.features().get(feature)));
        }
        List<Row> rows = sources.stream()
                .flatMap(source -> source.points().stream().map(point -> new Row(source, point)))
                .toList();
        return Table.of(name, "The model's input", rows, columns).showing(0);
    }
}

package vergence.dataset;

import java.util.List;
import java.util.function.Function;
import vergence.analysis.RaterResult;
import vergence.analysis.ScaleResult;
import vergence.analysis.StimulusScore;

/** Lays out scores.csv and raters.csv. Every row names its method and screen, so it stays true when copied elsewhere. */
public final class ResultsCsv {
    public record Row<T>(ScaleResult scale, T item) {}

    private ResultsCsv() {}

    /** A row for each scale and stimulus. */
    public static CsvTable<Row<StimulusScore>> scores() {
        return withProvenance(new CsvTable<Row<StimulusScore>>()
                .text("scale", row -> row.scale.scale())
                .text("stimulus", row -> row.item.stimulus().name())
                .text("source", row -> row.item.stimulus().source())
                .text("condition", row -> row.item.stimulus().condition())
                .flag("is_reference", row -> row.item.stimulus().reference())
                .integer("n", row -> row.item.n())
                .number("score", row -> row.item.score())
                .number("sd", row -> row.item.sd())
                .number("ci95", row -> row.item.ci95()));
    }

    /** A row for each scale and rater. */
    public static CsvTable<Row<RaterResult>> raters() {
        return withProvenance(new CsvTable<Row<RaterResult>>()
                .text("scale", row -> row.scale.scale())
                .text("rater", row -> row.item.rater())
                .text("group", row -> row.item.group())
                .integer("n", row -> row.item.n())
                .integer("used", row -> row.item.used())
                .flag("rejected", row -> row.item.rejected())
                .text("reason", row -> row.item.reason())
                .number("bias", row -> row.item.bias())
                .number("inconsistency", row -> row.item.inconsistency())
                .number("srocc", row -> row.item.srocc())
                .number("attentive", row -> row.item.attentive()));
    }

    public static <T> List<Row<T>> rows(List<ScaleResult> scales, Function<ScaleResult, List<T>> items) {
        return scales.stream()
                .flatMap(scale -> items.apply(scale).stream().map(item -> new Row<>(scale, item)))
                .toList();
    }

    private static <T> CsvTable<Row<T>> withProvenance(CsvTable<Row<T>> table) {
        return table.text("method", row -> row.scale.method().id())
                .text("screen", row -> row.scale.screen().id())
                .text("definition", row -> row.scale.definition());
    }
}

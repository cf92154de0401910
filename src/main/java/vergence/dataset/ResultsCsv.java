package vergence.dataset;

import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import vergence.analysis.RaterResult;
import vergence.analysis.ScaleResult;
import vergence.analysis.StimulusScore;

/** Writes scores.csv and raters.csv. Every row names its method and screen, so it stays true when copied elsewhere. */
public final class ResultsCsv {
    private record Row<T>(ScaleResult scale, T item) {}

    private ResultsCsv() {}

    /** A row for each scale and stimulus. */
    public static void writeScores(List<ScaleResult> scales, boolean simulated, Appendable out) throws IOException {
        CsvTable<Row<StimulusScore>> table = new CsvTable<Row<StimulusScore>>()
                .text("scale", row -> row.scale.scale())
                .text("stimulus", row -> row.item.stimulus().name())
                .text("source", row -> row.item.stimulus().source())
                .text("condition", row -> row.item.stimulus().condition())
                .flag("is_reference", row -> row.item.stimulus().reference())
                .number("n", row -> row.item.n())
                .number("score", row -> row.item.score())
                .number("sd", row -> row.item.sd())
                .number("ci95", row -> row.item.ci95());
        withProvenance(table, simulated).write(rows(scales, ScaleResult::stimuli), out);
    }

    /** A row for each scale and rater. */
    public static void writeRaters(List<ScaleResult> scales, boolean simulated, Appendable out) throws IOException {
        CsvTable<Row<RaterResult>> table = new CsvTable<Row<RaterResult>>()
                .text("scale", row -> row.scale.scale())
                .text("rater", row -> row.item.rater())
                .text("group", row -> row.item.group())
                .number("n", row -> row.item.n())
                .number("used", row -> row.item.used())
                .flag("rejected", row -> row.item.rejected())
                .text("reason", row -> row.item.reason())
                .number("bias", row -> row.item.bias())
                .number("inconsistency", row -> row.item.inconsistency())
                .number("srocc", row -> row.item.srocc());
        withProvenance(table, simulated).write(rows(scales, ScaleResult::raters), out);
    }

    private static <T> CsvTable<Row<T>> withProvenance(CsvTable<Row<T>> table, boolean simulated) {
        return table.text("method", row -> row.scale.method().id())
                .text("screen", row -> row.scale.screen().id())
                .flag("simulated", row -> simulated)
                .text("definition", row -> row.scale.definition());
    }

    private static <T> List<Row<T>> rows(List<ScaleResult> scales, Function<ScaleResult, List<T>> items) {
        return scales.stream()
                .flatMap(scale -> items.apply(scale).stream().map(item -> new Row<>(scale, item)))
                .toList();
    }
}

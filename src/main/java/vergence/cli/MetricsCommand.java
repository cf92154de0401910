package vergence.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import vergence.dataset.CsvTable;
import vergence.objective.MetricScore;
import vergence.objective.Metrics;
import vergence.objective.MetricsTask;
import vergence.report.Table;
import vergence.report.metrics.FrameRow;
import vergence.report.metrics.Means;

@Command(
        name = "metrics",
        description = "Score a stereo clip against its reference, frame by frame, on the luma as stored.",
        footer =
                "%nExample:%n  vergence metrics --ref-left l.mkv --ref-right r.mkv \\%n    --left l35.mp4 --right r25.mp4 --metrics psnr,fsim --frames frames.csv")
final class MetricsCommand extends ObjectiveCommand {
    @Mixin
    private ComparedClips clips;

    @Option(
            names = "--metrics",
            split = ",",
            paramLabel = "NAME",
            defaultValue = "psnr,ssim,ms-ssim",
            completionCandidates = Names.class,
            description = "Any of ${COMPLETION-CANDIDATES}. Default: ${DEFAULT-VALUE}.")
    private List<String> names;

    @Option(names = "--frames", paramLabel = "FILE.csv", description = "Also write each frame's values.")
    private @Nullable Path frames;

    static final class Names implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Metrics.ids().iterator();
        }
    }

    @Override
    void run() throws IOException {
        List<String> metrics = Metrics.checked(names);
        prepare(frames);
        MetricsTask.Result result = metrics(MetricsTask.Request.ofFiles(
                clips.referenceLeft, clips.referenceRight, clips.left, clips.right, metrics));
        Map<String, MetricScore> scores = result.stimuli().get(0);
        if (frames != null) {
            writeFrames(scores, frames);
        }
        record Undefined(
                @Nullable Double left,
                @Nullable Double right,
                @Nullable Double mean) {}
        Map<String, Record> json = new LinkedHashMap<>();
        metrics.forEach(metric -> json.put(metric, new Undefined(null, null, null)));
        scores.forEach((metric, score) -> json.put(metric, Means.of(score)));
        List<Table.Column<Map.Entry<String, MetricScore>>> columns = List.of(
                Table.text("metric", Map.Entry::getKey),
                Table.number("left", 5, row -> row.getValue().left()),
                Table.number("right", 5, row -> row.getValue().right()),
                Table.number("mean", 5, row -> row.getValue().mean()));
        String title = "Means over " + result.frames() + " frames of " + result.size();
        print(json, List.of(Table.of("metrics", title, List.copyOf(scores.entrySet()), columns)));
    }

    private static void writeFrames(Map<String, MetricScore> scores, Path file) throws IOException {
        List<FrameRow> rows = scores.entrySet().stream()
                .flatMap(each -> FrameRow.of("", each.getKey(), each.getValue().frames()).stream())
                .toList();
        try (var out = Files.newBufferedWriter(file)) {
            FrameRow.columns(new CsvTable<>()).write(rows, out);
        }
    }
}

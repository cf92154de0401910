package vergence.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import vergence.objective.Feature;
import vergence.objective.FeaturesTask;
import vergence.objective.Original;
import vergence.report.Block;
import vergence.report.Table;
import vergence.report.metrics.FeaturesJson;

@Command(
        name = "features",
        description = "Measure a stereo clip's eleven content features: SI, TI and the statistics of its disparity.",
        footer = "%nExample:%n  vergence features --left l.mkv --right r.mkv --preview disparity.png")
final class FeaturesCommand extends ObjectiveCommand {
    @Option(names = "--left", required = true, paramLabel = "FILE", description = "The left view.")
    private Path left;

    @Option(names = "--right", required = true, paramLabel = "FILE", description = "The right view.")
    private Path right;

    @Option(
            names = "--preview",
            paramLabel = "FILE.png",
            description = "Also draw the middle frame beside its disparity.")
    private @Nullable Path preview;

    @Mixin
    private FitOption fit;

    @Override
    void run() throws IOException {
        prepare(preview);
        FeaturesTask.Result result = features(Original.files(left, right, fit.size()));
        if (preview != null) {
            Files.write(preview, result.preview().bytes());
        }
        List<Table.Column<Feature>> columns =
                List.of(Table.text("feature", Feature::id), Table.number("value", 4, result.features()::get));
        print(
                FeaturesJson.of(result),
                List.of(
                        Table.of(
                                "features",
                                result.frames() + " frames of " + result.size(),
                                List.of(Feature.values()),
                                columns),
                        Block.note("Disparity is in pixels, and positive in front of the screen. "
                                + Math.round(100 * result.matchedShare()) + "% of the pixels were matched.")));
    }
}

package vergence.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import vergence.objective.cnn.ScoreScale;
import vergence.objective.cnn.SplitEvaluation;
import vergence.objective.cnn.Standing;
import vergence.objective.cnn.TrainingPlan;
import vergence.report.Block;
import vergence.report.Marks;
import vergence.report.Section;
import vergence.report.SectionFolder;
import vergence.report.cnn.ClipsFile;
import vergence.report.cnn.PredictorBlocks;

@Command(
        name = "evaluate",
        description = {
            "Train and test the predictor on repeated 60/20/20 splits, beside PSNR and SSIM.",
            "Those two need the columns ref_left and ref_right, or psnr and ssim."
        },
        footer = "%nExample:%n  vergence cnn evaluate clips.csv --splits 10 --out evaluation")
final class CnnEvaluateCommand extends ObjectiveCommand {
    private enum Unit {
        SOURCE,
        CLIP
    }

    private record Json(ScoreScale scale, List<SplitEvaluation.Row> predictors, List<Standing.HeldOut> splits) {}

    @Mixin
    private CnnTraining training;

    @Option(names = "--splits", paramLabel = "N", description = "Each one trains a network. Default: 5.")
    private int splits = 5;

    @Option(
            names = "--split-by",
            paramLabel = "source|clip",
            description = "By clip, a scene can be on both sides. Default: source.")
    private Unit unit = Unit.SOURCE;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Also write the medians, each split and each prediction as tables.")
    private @Nullable Path out;

    @Override
    void run() throws IOException {
        ClipsFile clips = training.read();
        TrainingPlan plan = training.plan(clips, false, splits, unit == Unit.CLIP);
        if (out != null) {
            Files.createDirectories(out);
        }
        Map<String, Map<String, Double>> baselines = clips.baselines(this);
        training.run(plan, clips, (standing, folder) -> {
            SplitEvaluation evaluation = SplitEvaluation.of(standing.heldOut(), plan.scale(), baselines);
            Marks marks = new Marks(plan.scale().simulated(), false);
            var parts = new PredictorBlocks("cnn", marks);
            List<Block> medians = parts.evaluation(
                    plan, standing.heldOut(), evaluation, "Add the columns ref_left and ref_right, or psnr and ssim.");
            print(new Json(plan.scale(), evaluation.predictors(), standing.heldOut()), medians);
            if (out != null) {
                List<Block> all = Stream.concat(
                                medians.stream(), parts.details(standing.heldOut(), evaluation).stream())
                        .toList();
                SectionFolder.write(List.of(new Section("cnn", "3D CNN", all)), marks, out);
            }
        });
    }
}

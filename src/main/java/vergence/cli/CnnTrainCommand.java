package vergence.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import vergence.objective.cnn.ScoreScale;
import vergence.objective.cnn.TrainTask;
import vergence.objective.cnn.TrainingPlan;
import vergence.objective.cnn.TrainingSummary;
import vergence.platform.DurableFiles;
import vergence.report.Block;
import vergence.report.cnn.ClipsFile;

@Command(
        name = "train",
        description =
                "Train the predictor on rated stereo clips. A fifth of the sources is set aside for early stopping.",
        footer = "%nExample:%n  vergence cnn train clips.csv --out model.json --scale MOS")
final class CnnTrainCommand extends ObjectiveCommand {
    private record Json(String model, ScoreScale scale, TrainingSummary training, String summary) {}

    @Mixin
    private CnnTraining training;

    @Option(names = "--out", required = true, paramLabel = "MODEL", description = "The model file to write.")
    private Path out;

    @Override
    void run() throws IOException {
        ClipsFile clips = training.read();
        TrainingPlan plan = training.plan(clips, true, 0, false);
        prepare(out);
        // Made now, so that a folder that cannot be written is found before the training.
        Path draft = Files.createFile(out.toAbsolutePath().resolveSibling("." + UUID.randomUUID() + ".part"));
        draft.toFile().deleteOnExit();
        training.run(plan, clips, (standing, folder) -> {
            DurableFiles.move(
                    Files.copy(folder.resolve(TrainTask.MODEL), draft, StandardCopyOption.REPLACE_EXISTING), out);
            TrainingSummary summary = Objects.requireNonNull(standing.model());
            print(
                    new Json(out.toString(), plan.scale(), summary, summary.inWords()),
                    List.of(Block.text(summary.inWords()), Block.text("The model is in " + out + ".")));
        });
    }
}

package vergence.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import vergence.objective.cnn.LocalRun;
import vergence.objective.cnn.NativeLibrary;
import vergence.objective.cnn.ScoreScale;
import vergence.objective.cnn.Standing;
import vergence.objective.cnn.TrainingPlan;
import vergence.platform.DurableFiles;
import vergence.platform.Problem;
import vergence.report.cnn.ClipsFile;
import vergence.video.VideoException;

/** What {@code cnn train} and {@code cnn evaluate} share: the table of clips, the options, and running in a scratch folder. */
final class CnnTraining implements LocalRun.Watcher {
    interface Outcome {
        void take(Standing standing, Path folder) throws IOException;
    }

    @Parameters(
            paramLabel = "CLIPS.csv",
            description = "A table with the columns left, right, source and score. Paths are relative to it.")
    private Path file;

    @Option(
            names = "--epochs",
            paramLabel = "N",
            description =
                    "The most epochs to train for. Default: until the validation loss stops falling, at most 50. With fewer than 3 sources nothing validates, and this is required.")
    private @Nullable Integer epochs;

    @Option(
            names = "--cubes",
            paramLabel = "N",
            description = "Cubes drawn for an epoch. Default: as many as there are, from 2048 to 16384.")
    private @Nullable Integer cubes;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "Decides the splits, the first weights and the draws. Default: 1.")
    private long seed = 1;

    @Option(names = "--scale", paramLabel = "NAME", description = "What the scores are, such as MOS.")
    private String scale = "score";

    @Option(names = "--lower-is-better", description = "The scores measure damage, as DMOS does.")
    private boolean lowerIsBetter;

    @Option(names = "--simulated", description = "The scores are not from people, and every result must say so.")
    private boolean simulated;

    @Option(
            names = "--work-dir",
            paramLabel = "DIR",
            description = "Where cubes are kept meanwhile, about 20 MB a clip. Default: the system's temporary folder.")
    private Path workDir = Path.of(System.getProperty("java.io.tmpdir"));

    private final ProgressLines progress = new ProgressLines();

    ClipsFile read() throws IOException {
        return new ClipsFile(file);
    }

    TrainingPlan plan(ClipsFile clips, boolean keepModel, int splits, boolean byClip) {
        var named = new ScoreScale(scale, !lowerIsBetter, simulated || clips.simulated());
        var plan = new TrainingPlan(
                clips.clips(), named, new TrainingPlan.Settings(epochs, cubes, seed, splits, byClip), keepModel);
        try {
            plan.checked();
        } catch (VideoException refusal) {
            throw Problem.invalid(file + ": "
                    + String.valueOf(refusal.getMessage()).replace("the number of epochs to", "--epochs to"));
        }
        NativeLibrary.require();
        return plan;
    }

    void run(TrainingPlan plan, ClipsFile clips, Outcome outcome) throws IOException {
        Path folder = Files.createTempDirectory(Files.createDirectories(workDir), "vergence-cnn");
        // A hook, since Ctrl-C is a usual way for a long run to end, and the cubes may fill gigabytes.
        Runtime.getRuntime().addShutdownHook(new Thread(() -> discard(folder)));
        outcome.take(LocalRun.run(plan, clips.cuts(folder), folder, this), folder);
    }

    private static void discard(Path folder) {
        try {
            DurableFiles.deleteTree(folder);
        } catch (IOException e) {
            System.err.println("Could not delete " + folder + ": " + FileErrors.describe(e));
        }
    }

    @Override
    public void progress(String stage, double share) {
        // Nothing is said until some work is done, so that a refusal stands alone.
        if (share > 0) {
            progress.report(stage, share);
        }
    }

    @Override
    public void note(String words) {
        System.err.println(words);
    }
}

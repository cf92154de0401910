package vergence.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import vergence.objective.cnn.PredictTask;
import vergence.objective.cnn.Prediction;
import vergence.objective.cnn.Scores;
import vergence.platform.Problem;
import vergence.report.Table;
import vergence.report.cnn.PredictionJson;
import vergence.video.Footage;

@Command(
        name = "predict",
        description = "Score a stereo clip with no reference. The JSON also holds the score of every cube.",
        footer = "%nExample:%n  vergence cnn predict --model model.json --left left.mp4 --right right.mp4")
final class CnnPredictCommand extends ObjectiveCommand {
    @Option(
            names = "--model",
            required = true,
            paramLabel = "MODEL",
            description = "From 'cnn train', or from a study's Predictor tab.")
    private Path model;

    @Option(names = "--left", required = true, paramLabel = "FILE", description = "The left view.")
    private Path left;

    @Option(names = "--right", required = true, paramLabel = "FILE", description = "The right view.")
    private Path right;

    @Override
    void run() throws IOException {
        for (Path view : List.of(left, right)) {
            if (!Files.isRegularFile(view)) {
                throw Problem.invalid(view + ": there is no such file.");
            }
        }
        ProgressLines progress = new ProgressLines();
        var request = new PredictTask.Request(model, new Footage.Pair(left, right), false, Long.MAX_VALUE);
        Prediction made = PredictTask.predict(request, share -> {
            if (share > 0) {
                progress.report("Scoring", share);
            }
        });
        made.notes().forEach(System.err::println);
        Scores scores = made.scores();
        List<Map.Entry<String, Double>> variants = List.of(
                Map.entry("3D CNN + fusion (the score)", scores.fused()),
                Map.entry("3D CNN", scores.mean()),
                Map.entry("3D CNN + fusion + SVR", scores.svrFused()),
                Map.entry("3D CNN + SVR", scores.svrMean()));
        String title = "Predicted " + made.scale().name() + ", where "
                + (made.scale().higherIsBetter() ? "higher" : "lower") + " is better";
        print(
                PredictionJson.of(made),
                List.of(Table.of(
                        "prediction",
                        title,
                        variants,
                        List.of(
                                Table.text("Predictor", Map.Entry::getKey),
                                Table.number("Score", 3, Map.Entry::getValue)))));
    }
}

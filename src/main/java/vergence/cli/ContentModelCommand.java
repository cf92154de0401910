package vergence.cli;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import vergence.objective.ContentModel;
import vergence.objective.ContentModelEvaluation;
import vergence.objective.ModelFile;
import vergence.platform.Problem;
import vergence.report.Block;
import vergence.report.Marks;
import vergence.report.Section;
import vergence.report.SectionFolder;
import vergence.report.metrics.ContentModelBlocks;
import vergence.report.metrics.TrainingFile;

@Command(
        name = "content-model",
        description = "Predict MOS from PSNR and the content of a clip.",
        footer = "%nExample:%n  vergence content-model train stimuli.csv --range 1,5 --out model.json",
        subcommands = {
            ContentModelCommand.Train.class,
            ContentModelCommand.Evaluate.class,
            ContentModelCommand.Predict.class
        })
final class ContentModelCommand {
    private static final String STEM = "content-model";

    private ContentModelCommand() {}

    /** The options that name the rated stimuli. */
    static final class Rated {
        @Parameters(
                paramLabel = "STIMULI.csv",
                description =
                        "Has source, score and optionally ci95; and either ref_left, ref_right, left and right, relative to it, or psnr and the features.")
        private Path file;

        @Option(
                names = "--range",
                required = true,
                split = ",",
                paramLabel = "END",
                description = "The two ends of the rating scale, such as 1,5 or 0,100.")
        private List<Double> range;

        @Option(names = "--where", paramLabel = "COL=VALUE", description = "Use only these rows.")
        private List<String> where = new ArrayList<>();

        @Mixin
        private FitOption fit;

        TrainingFile read() throws IOException {
            if (range.size() != 2) {
                throw Problem.invalid("--range takes the two ends of the rating scale, such as 1,5.");
            }
            return new TrainingFile(file, where);
        }
    }

    private static List<Block> marked(boolean simulated, List<Block> blocks) {
        List<Block> all = new ArrayList<>(blocks);
        if (simulated) {
            all.add(0, Block.notice("SIMULATED: the model's ratings did not come from people."));
        }
        return all;
    }

    @Command(
            name = "train",
            description = "Train the model on all the sources, and save it.",
            footer = "%nExample:%n  vergence content-model train stimuli.csv --range 1,5 --out model.json")
    static final class Train extends ObjectiveCommand {
        @Mixin
        private Rated rated;

        @Option(names = "--out", required = true, paramLabel = "MODEL.json", description = "Where the model goes.")
        private Path out;

        @Override
        void run() throws IOException {
            TrainingFile table = rated.read();
            ContentModel.checkSourceCount(table.sourceCount());
            prepare(out);
            ContentModel model =
                    ContentModel.train(table.sources(this, rated.fit.size()), rated.range.get(0), rated.range.get(1));
            ModelFile saved =
                    ModelFile.of(model, String.valueOf(rated.file.getFileName()), table.simulated(), rated.fit.size());
            Files.writeString(out, saved.json());
            print(saved, marked(saved.simulated(), ContentModelBlocks.of(model, STEM)));
        }
    }

    @Command(
            name = "evaluate",
            description = "Test the model on sources that it was not trained on, beside its two anchors.",
            footer = "%nExample:%n  vergence content-model evaluate stimuli.csv --range 1,5 --sizes 5,6,7")
    static final class Evaluate extends ObjectiveCommand {
        @Mixin
        private Rated rated;

        @Option(
                names = "--sizes",
                split = ",",
                paramLabel = "N",
                description =
                        "How many sources to train on. Default: the three largest numbers that leave one to test on.")
        private List<Integer> sizes = new ArrayList<>();

        @Option(
                names = "--max-splits",
                paramLabel = "N",
                description = "Of a size with more splits, a sample of this many is tried. Default: ${DEFAULT-VALUE}.")
        private int mostSplits = ContentModelEvaluation.MOST_SPLITS;

        @Option(names = "--seed", paramLabel = "N", description = "Of that sample. Default: ${DEFAULT-VALUE}.")
        private long seed = ContentModelEvaluation.SEED;

        @Option(names = "--out", paramLabel = "DIR", description = "Also write the histograms and tables.")
        private @Nullable Path out;

        record Json(@JsonUnwrapped ContentModelEvaluation evaluation, boolean simulated) {}

        @Override
        void run() throws IOException {
            TrainingFile table = rated.read();
            List<Integer> checked = ContentModelEvaluation.checkedSizes(sizes, table.sourceCount(), mostSplits);
            var evaluation = ContentModelEvaluation.of(
                    table.sources(this, rated.fit.size()),
                    rated.range.get(0),
                    rated.range.get(1),
                    checked,
                    mostSplits,
                    seed);
            Marks marks = new Marks(table.simulated(), false);
            List<Block> blocks = ContentModelBlocks.of(evaluation, STEM, marks);
            if (out != null) {
                SectionFolder.write(List.of(new Section(STEM, "Content-aware model", blocks)), marks, out);
            }
            print(new Json(evaluation, marks.simulated()), marked(marks.simulated(), blocks));
        }
    }

    @Command(
            name = "predict",
            description = "Predict the MOS of a clip from its reference and a saved model.",
            footer =
                    "%nExample:%n  vergence content-model predict --model model.json \\%n    --ref-left l.mkv --ref-right r.mkv --left l35.mp4 --right r35.mp4")
    static final class Predict extends ObjectiveCommand {
        private static final long MAX_MODEL_BYTES = 16 << 20;

        @Option(
                names = "--model",
                required = true,
                paramLabel = "MODEL.json",
                description = "From train, or from the Models page.")
        private Path model;

        @Mixin
        private ComparedClips clips;

        @Override
        void run() throws IOException {
            if (Files.isDirectory(model) || Files.size(model) > MAX_MODEL_BYTES) {
                throw Problem.invalid(model + ": this is not a saved model, which is a small JSON file.");
            }
            ContentModel.Prediction prediction = ModelFile.read(model.toString(), Files.readAllBytes(model))
                    .predict(clips.referenceLeft, clips.referenceRight, clips.left, clips.right, this);
            List<Block> lines = new ArrayList<>();
            lines.add(Block.text(String.format(
                    Locale.ROOT,
                    "Predicted MOS %.2f, from a PSNR of %.2f dB with c = %.3f and d = %.2f dB.",
                    prediction.score(),
                    prediction.psnr(),
                    prediction.c(),
                    prediction.d())));
            prediction.warnings().forEach(warning -> lines.add(Block.notice(warning)));
            print(prediction, lines);
        }
    }
}

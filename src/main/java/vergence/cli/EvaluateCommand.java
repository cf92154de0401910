package vergence.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import vergence.report.Block;
import vergence.report.Section;
import vergence.report.SectionFolder;
import vergence.report.metrics.FileEvaluation;

@Command(
        name = "evaluate",
        description = "Test how well metrics predict people's scores.",
        footer =
                "%nExample:%n  vergence evaluate --scores mos.csv --score MOS --metrics objective.csv \\%n    --key video_name --columns psnr,vmaf --out evaluation")
final class EvaluateCommand extends ObjectiveCommand {
    @Option(
            names = "--scores",
            required = true,
            paramLabel = "FILE",
            description = "A table with a row for each stimulus.")
    private Path scores;

    @Option(names = "--score", paramLabel = "COL", description = "Its column of scores. Default: score.")
    private String score = "score";

    @Option(
            names = "--metrics",
            required = true,
            arity = "1..*",
            paramLabel = "FILE",
            description = "Tables of metrics, or libvmaf JSON logs that are named after their stimuli.")
    private List<Path> metricFiles;

    @Option(
            names = "--key",
            paramLabel = "COL",
            description =
                    "The column that names the stimuli in every table. Default: stimulus or the like, or else the first.")
    private @Nullable String key;

    @Option(
            names = "--columns",
            split = ",",
            paramLabel = "COL",
            description = "The metrics to test. Default: every column of numbers.")
    private List<String> columns = new ArrayList<>();

    @Option(
            names = "--ci",
            paramLabel = "COL",
            description = "The half-width of each score's 95%% interval, for the outlier ratio. Default: ci95 or ci.")
    private @Nullable String interval;

    @Option(
            names = "--by",
            split = ",",
            paramLabel = "COL",
            description = "Also split the results by these columns of the scores.")
    private List<String> splits = new ArrayList<>();

    @Option(names = "--where", paramLabel = "COL=VALUE", description = "Use only these rows of the scores.")
    private List<String> where = new ArrayList<>();

    @Option(names = "--out", paramLabel = "DIR", description = "Also write the scatter plots and tables.")
    private @Nullable Path out;

    @Override
    void run() throws IOException {
        var evaluation = new FileEvaluation(
                new FileEvaluation.Scores(scores, score, key, interval, splits, where),
                metricFiles,
                columns.stream().map(String::strip).toList());
        Section section = evaluation.section();
        if (out != null) {
            SectionFolder.write(List.of(section), evaluation.marks(), out);
        }
        List<Block> blocks = new ArrayList<>(section.blocks());
        if (evaluation.marks().simulated()) {
            blocks.add(0, Block.notice("SIMULATED: these scores come from a model, not from people."));
        }
        evaluation.remarks().forEach(remark -> blocks.add(Block.notice(remark)));
        print(evaluation.json(), blocks);
    }
}

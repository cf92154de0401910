package vergence.cli;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;
import vergence.dataset.ReadOptions;

/** The flags that say how to read a rating file. */
final class RatingFileFlags {
    @Option(names = "--rater", paramLabel = "COL", description = "Who gave the rating.")
    private String rater = "";

    @Option(names = "--stimulus", paramLabel = "COL", description = "What was rated.")
    private String stimulus = "";

    @Option(names = "--score", paramLabel = "COL[,COL...]", description = "The ratings, a scale for each column.")
    private List<String> score = new ArrayList<>();

    @Option(names = "--scale", paramLabel = "COL", description = "The name of each row's scale.")
    private String scale = "";

    @Option(names = "--source", paramLabel = "COL", description = "The scene that the stimulus was made from.")
    private String source = "";

    @Option(names = "--condition", paramLabel = "COL", description = "How the stimulus was made.")
    private String condition = "";

    @Option(names = "--session", paramLabel = "COL", description = "Tells one rater's sessions apart.")
    private String session = "";

    @Option(names = "--display", paramLabel = "COL", description = "The display, to split the results by.")
    private String display = "";

    @Option(
            names = "--tag",
            paramLabel = "COL[,COL...]",
            description = "Properties of the stimuli, to split the results by.")
    private List<String> tag = new ArrayList<>();

    @Option(names = "--reference", paramLabel = "COL=VALUE", description = "The rows of references.")
    private List<String> reference = new ArrayList<>();

    @Option(names = "--where", paramLabel = "COL=VALUE", description = "Keep only these rows. Repeatable.")
    private List<String> where = new ArrayList<>();

    @Option(names = "--missing", paramLabel = "VALUE", description = "A value that means \"not rated\". Repeatable.")
    private List<String> missing = new ArrayList<>();

    @Option(
            names = "--layout",
            paramLabel = "LAYOUT",
            description = "long, wide (a column for each rater) or transposed (a row for each rater).")
    private String layout = "";

    @Option(names = "--encoding", paramLabel = "NAME", description = "The character set, such as windows-1251.")
    private String encoding = "";

    @Option(
            names = "--sheet",
            paramLabel = "NAME",
            description = "A workbook's sheet. Default: the first with a table.")
    private String sheet = "";

    ReadOptions options() {
        return ReadOptions.NONE
                .with(ReadOptions.Key.RATER, rater)
                .with(ReadOptions.Key.STIMULUS, stimulus)
                .withAll(ReadOptions.Key.SCORE, score)
                .with(ReadOptions.Key.SCALE, scale)
                .with(ReadOptions.Key.SOURCE, source)
                .with(ReadOptions.Key.CONDITION, condition)
                .with(ReadOptions.Key.SESSION, session)
                .with(ReadOptions.Key.DISPLAY, display)
                .withAll(ReadOptions.Key.TAG, tag)
                .withAll(ReadOptions.Key.REFERENCE, reference)
                .withAll(ReadOptions.Key.WHERE, where)
                .withAll(ReadOptions.Key.MISSING, missing)
                .with(ReadOptions.Key.LAYOUT, layout)
                .with(ReadOptions.Key.ENCODING, encoding)
                .with(ReadOptions.Key.SHEET, sheet);
    }
}

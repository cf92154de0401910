package vergence.bench;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import vergence.analysis.Findings;
import vergence.analysis.Method;
import vergence.analysis.Plan;
import vergence.analysis.RatingTable;
import vergence.analysis.ScaleFindings;
import vergence.analysis.Scoring;
import vergence.analysis.Screen;
import vergence.dataset.RatingFile;
import vergence.dataset.ReadOptions;
import vergence.platform.DurableFiles;

/**
 * Reads a file of simulated ratings and scores it with p910 and then crowd, beside a bare pass of Commons CSV over the
 * same file. The large panel has ten times the ratings of the small one, and a hundred times its stimuli times raters.
 * The whole command is timed too, as a user runs it.
 */
public final class AnalysisBench {
    private static final long HEAP_MB = 512;
    private static final int RATINGS_EACH = 50;
    private static final int WARM_UPS = 3;
    private static final int RUNS = 7;
    private static final Pattern STIMULUS = Pattern.compile("stimulus\\d+");

    private AnalysisBench() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        if (Runtime.getRuntime().maxMemory() > HEAP_MB << 20) {
            String java =
                    Path.of(System.getProperty("java.home"), "bin", "java").toString();
            System.exit(new ProcessBuilder(
                            java,
                            "-Xmx" + HEAP_MB + "m",
                            "-cp",
                            System.getProperty("java.class.path"),
                            AnalysisBench.class.getName())
                    .inheritIO()
                    .start()
                    .waitFor());
        }
        Scorecard.runAndExit(card -> {
            Path folder = Files.createTempDirectory("simulated-ratings");
            try {
                Path large = panel(folder.resolve("large.csv"), 10_000, 20_000);
                measureWarm(panel(folder.resolve("small.csv"), 1_000, 2_000), large, card);
                measureCommand(large, card);
            } finally {
                DurableFiles.deleteTree(folder);
            }
        });
    }

    private static void measureWarm(Path small, Path large, Scorecard card) throws Exception {
        Repeats.Gauge[] gauges = {
            Repeats.timing(() -> expect(1_000_001, parse(large))),
            Repeats.timing(() -> expect(2 * 1_000, score(small))),
            Repeats.timing(() -> expect(2 * 10_000, score(large)))
        };
        Repeats.inTurns(WARM_UPS, gauges);
        List<Repeats> seconds = Repeats.inTurns(RUNS, gauges);
        Repeats everything = Repeats.inTurns(Repeats.FEWEST, Repeats.timing(() -> expect(10_000, everything(large))))
                .get(0);
        card.put("heap_mb", Runtime.getRuntime().maxMemory() >> 20)
                .put("seconds_100000", seconds.get(1))
                .put("seconds_1000000", seconds.get(2))
                .put("seconds_parse", seconds.get(0))
                .put("seconds_crowd_with_all_comparisons", everything)
                .ratio("growth", seconds.get(2), seconds.get(1))
                .ratio("vs_parse", seconds.get(2), seconds.get(0))
                .limit("growth", Limit.atMost(12))
                .limit("vs_parse", Limit.atMost(4));
    }

    /** From the start of Java to the last byte written. */
    private static void measureCommand(Path large, Scorecard card) throws Exception {
        String heap = "-Xmx" + HEAP_MB + "m";
        Path report = large.resolveSibling("report");
        List<Repeats> seconds = Repeats.inTurns(
                Repeats.FEWEST,
                Repeats.timing(() -> expectEveryStimulus(
                        Rig.vergence(heap, "analyze", large, "--method", "crowd", "--format", "json"))),
                Repeats.timing(() -> expectEveryStimulus(Rig.vergence(
                        heap, "analyze", large, "--method", "crowd", "--format", "json", "--out", report))));
        card.put("seconds_command_1000000", seconds.get(0)).put("seconds_command_with_report_1000000", seconds.get(1));
    }

    private static void expectEveryStimulus(String output) {
        expect(
                10_000,
                STIMULUS.matcher(output)
                        .results()
                        .map(MatchResult::group)
                        .distinct()
                        .count());
    }

    private static long parse(Path file) throws IOException {
        long rows = 0;
        try (CSVParser parser = CSVFormat.DEFAULT.parse(Files.newBufferedReader(file))) {
            for (CSVRecord record : parser) {
                rows += record.size() / 3;
            }
        }
        return rows;
    }

    private static long score(Path file) throws IOException {
        RatingTable table = read(file);
        long scored = 0;
        for (Method method : new Method[] {Method.P910, Method.CROWD}) {
            scored += new Scoring(method, Screen.NONE, 5)
                    .score(table, "score").stimuli().stream()
                            .filter(stimulus -> stimulus.score() != null)
                            .count();
        }
        return scored;
    }

    private static long everything(Path file) throws IOException {
        RatingTable table = read(file);
        ScaleFindings scale = Findings.of(table, Plan.forTable(table).with(Method.CROWD, null))
                .scales()
                .get(0);
        // A pair's p is worked out when it is first read.
        Stream.concat(scale.withinSources().stream(), Stream.ofNullable(scale.betweenSources()))
                .forEach(test -> test.pairs().forEach(Objects::requireNonNull));
        return scale.result().stimuli().size();
    }

    private static RatingTable read(Path file) throws IOException {
        return RatingFile.read(file, file.toString(), ReadOptions.NONE).table();
    }

    /** Five-point ratings of random stimuli. One rater in five answers at random or upside down. */
    private static Path panel(Path file, int stimuli, int raters) throws IOException {
        Random random = new Random(stimuli);
        double[] quality = random.doubles(stimuli, 1.2, 4.8).toArray();
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("rater,stimulus,score\n");
            for (int rater = 0; rater < raters; rater++) {
                double bias = 0.3 * random.nextGaussian();
                double noise = random.nextDouble(0.4, 0.9);
                for (int stimulus :
                        random.ints(0, stimuli).distinct().limit(RATINGS_EACH).toArray()) {
                    long honest = Math.max(
                            1, Math.min(5, Math.round(quality[stimulus] + bias + noise * random.nextGaussian())));
                    long score = rater % 10 == 0 ? random.nextInt(1, 6) : rater % 10 == 1 ? 6 - honest : honest;
                    out.write("rater" + rater + ",stimulus" + stimulus + "," + score + "\n");
                }
            }
        }
        return file;
    }

    /** A count shows that the work was done. */
    private static void expect(long expected, long count) {
        if (count != expected) {
            throw new IllegalStateException("Expected a count of " + expected + " and got " + count);
        }
    }
}

package vergence.bench;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import vergence.analysis.Findings;
import vergence.analysis.Method;
import vergence.analysis.Plan;
import vergence.analysis.RatingTable;
import vergence.analysis.Scoring;
import vergence.analysis.Screen;
import vergence.dataset.RatingFile;
import vergence.dataset.ReadOptions;

/**
 * Reads a file of simulated ratings and scores it with p910 and then crowd, beside a bare pass of Commons CSV over the
 * same file. The large panel has ten times the ratings of the small one, and a hundred times its stimuli times raters.
 */
public final class AnalysisBench {
    private static final long HEAP_MB = 512;
    private static final int RATINGS_EACH = 50;
    private static final int WARM_UPS = 2;
    private static final int RUNS = 7;

    private interface Work {
        /** Returns a count that shows the work to have been done. */
        long run() throws IOException;
    }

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
        Path small = panel(1_000, 2_000);
        Path large = panel(10_000, 20_000);
        try {
            System.out.println(measure(small, large).toPrettyString());
        } finally {
            Files.delete(small);
            Files.delete(large);
        }
    }

    private static ObjectNode measure(Path small, Path large) throws IOException {
        // Taken in turn, so that a busy moment on the machine slows all three alike.
        double[][] times = new double[3][WARM_UPS + RUNS];
        for (int run = 0; run < WARM_UPS + RUNS; run++) {
            times[0][run] = seconds(() -> parse(large), 1_000_001);
            times[1][run] = seconds(() -> score(small), 2 * 1_000);
            times[2][run] = seconds(() -> score(large), 2 * 10_000);
        }
        double parse = median(times[0]);
        double smaller = median(times[1]);
        double larger = median(times[2]);
        double everything = seconds(() -> everything(large), 10_000);
        return new ObjectMapper()
                .createObjectNode()
                .put("heap_mb", Runtime.getRuntime().maxMemory() >> 20)
                .put("seconds_100000", rounded(smaller))
                .put("seconds_1000000", rounded(larger))
                .put("seconds_parse", rounded(parse))
                .put("seconds_crowd_with_all_comparisons", rounded(everything))
                .put("growth", rounded(larger / smaller))
                .put("vs_parse", rounded(larger / parse));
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
        return Findings.of(table, Plan.forTable(table).with(Method.CROWD, null))
                .results()
                .get(0)
                .stimuli()
                .size();
    }

    private static RatingTable read(Path file) throws IOException {
        return RatingFile.read(file, file.toString(), ReadOptions.NONE).table();
    }

    /** Five-point ratings of random stimuli. One rater in five answers at random or upside down. */
    private static Path panel(int stimuli, int raters) throws IOException {
        Random random = new Random(stimuli);
        double[] quality = random.doubles(stimuli, 1.2, 4.8).toArray();
        Path file = Files.createTempFile("simulated-ratings", ".csv");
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

    private static double seconds(Work work, long expected) throws IOException {
        long start = System.nanoTime();
        long count = work.run();
        if (count != expected) {
            throw new IllegalStateException("Expected a count of " + expected + " and got " + count);
        }
        return (System.nanoTime() - start) / 1e9;
    }

    private static double median(double[] times) {
        return Arrays.stream(times).skip(WARM_UPS).sorted().toArray()[RUNS / 2];
    }

    private static double rounded(double value) {
        return Math.round(value * 1000) / 1000.0;
    }
}

package vergence.report.metrics;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import vergence.objective.Feature;
import vergence.objective.Metrics;
import vergence.objective.MetricsTask;
import vergence.objective.Original;
import vergence.objective.RatedSource;
import vergence.objective.Runner;
import vergence.video.Eye;
import vergence.video.Size;
import vergence.video.VideoException;

/**
 * A table of stimuli to train the content-aware model on. Besides source and score, a row gives either its PSNR and its
 * source's features, or the four files from which they are measured.
 */
public final class TrainingFile {
    private final Path file;
    private final ColumnFile table;
    private final int source;
    private final int score;
    private final int key;
    private final Optional<Integer> interval;
    private final Map<String, List<List<String>>> rowsBySource = new LinkedHashMap<>();

    public TrainingFile(Path file, List<String> where) throws IOException {
        this.file = file;
        table = ColumnFile.read(file, file.toString()).where(where);
        source = table.column("source", "src");
        table.requireOneSpelling(source);
        score = table.column("score", "mos");
        key = table.find("stimulus", "left").orElse(source);
        interval = table.find("ci95", "ci");
        for (List<String> row : table.rows()) {
            if (row.get(source).isEmpty()) {
                throw table.refusal("the row of '" + row.get(key) + "' names no source.");
            }
            required(row, score);
            rowsBySource
                    .computeIfAbsent(row.get(source), added -> new ArrayList<>())
                    .add(row);
        }
        if (table.find("scale").filter(scale -> differ(table.rows(), scale)).isPresent()) {
            throw table.refusal("it holds several scales. Choose one, as with --where scale=SVQ.");
        }
    }

    public int sourceCount() {
        return rowsBySource.size();
    }

    public boolean simulated() {
        return table.simulated();
    }

    /**
     * The rated sources, measured first if the table names files.
     *
     * @param fit the box into which references are scaled before their features are measured, if any
     */
    public List<RatedSource> sources(Runner runner, @Nullable Size fit) {
        boolean measured = table.find("ref_left").isEmpty();
        if (measured && table.find(Metrics.PSNR).isEmpty()) {
            throw table.refusal("it needs either the columns ref_left, ref_right, left and right, or psnr and the"
                    + " content features.");
        }
        List<RatedSource> sources = new ArrayList<>();
        rowsBySource.forEach(
                (name, rows) -> sources.add(measured ? asGiven(name, rows) : measure(name, rows, runner, fit)));
        return sources;
    }

    private RatedSource asGiven(String name, List<List<String>> rows) {
        Map<Feature, Double> features = new EnumMap<>(Feature.class);
        for (Feature feature : Feature.values()) {
            table.find(feature.id()).ifPresent(column -> {
                List<Double> values = rows.stream()
                        .map(row -> table.number(row, column, key))
                        .filter(Objects::nonNull)
                        .distinct()
                        .toList();
                if (values.size() > 1) {
                    throw disagreement(name, column);
                }
                values.forEach(value -> features.put(feature, value));
            });
        }
        int psnr = table.column(Metrics.PSNR);
        return new RatedSource(
                name,
                features,
                rows.stream().map(row -> point(row, required(row, psnr))).toList());
    }

    private RatedSource measure(String name, List<List<String>> rows, Runner runner, @Nullable Size fit) {
        for (int column : List.of(table.column("ref_left"), table.column("ref_right"))) {
            if (differ(rows, column)) {
                throw disagreement(name, column);
            }
        }
        Path left = path(rows.get(0), "ref_left");
        Path right = path(rows.get(0), "ref_right");
        List<MetricsTask.Stimulus> stimuli = rows.stream()
                .map(row -> new MetricsTask.Stimulus(
                        new MetricsTask.View(Eye.LEFT, path(row, "left")),
                        new MetricsTask.View(Eye.RIGHT, path(row, "right"))))
                .toList();
        try {
            var scores = runner.metrics(
                    new MetricsTask.Request(Original.files(left, right, null), stimuli, List.of(Metrics.PSNR)));
            List<RatedSource.Point> points = new ArrayList<>();
            for (int i = 0; i < rows.size(); i++) {
                points.add(point(
                        rows.get(i),
                        Objects.requireNonNull(scores.stimuli().get(i).get(Metrics.PSNR))
                                .mean()));
            }
            return new RatedSource(
                    name, runner.features(Original.files(left, right, fit)).features(), points);
        } catch (VideoException fault) {
            throw table.refusal("source '" + name + "': " + fault.getMessage());
        }
    }

    private RuntimeException disagreement(String name, int column) {
        return table.refusal("the rows of the source '" + name + "' differ in '"
                + table.headings().get(column) + "', which describes the source and not the stimulus.");
    }

    private static boolean differ(List<List<String>> rows, int column) {
        return rows.stream().map(row -> row.get(column)).distinct().count() > 1;
    }

    private Path path(List<String> row, String column) {
        return table.file(file, row, table.column(column), row.get(key));
    }

    private RatedSource.Point point(List<String> row, double psnr) {
        return new RatedSource.Point(
                row.get(key),
                psnr,
                required(row, score),
                interval.map(column -> table.number(row, column, key)).orElse(null));
    }

    private double required(List<String> row, int column) {
        Double value = table.number(row, column, key);
        if (value == null) {
            throw table.refusal("the row of '" + row.get(key) + "' has nothing in '"
                    + table.headings().get(column) + "'.");
        }
        return value;
    }
}

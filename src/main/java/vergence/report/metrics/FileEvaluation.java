package vergence.report.metrics;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import vergence.objective.Evaluation;
import vergence.objective.Evaluation.Sample;
import vergence.objective.Evaluation.Subset;
import vergence.platform.Problem;
import vergence.report.Marks;
import vergence.report.Section;

/** Metrics from files against scores from a file. */
public final class FileEvaluation {
    /** The rows and columns of the scores' table to use. A null column is looked for under its usual names. */
    public record Scores(
            Path file,
            String column,
            @Nullable String key,
            @Nullable String interval,
            List<String> splits,
            List<String> where) {}

    /** What the command prints as JSON. */
    public record Json(
            Map<String, EvaluationJson.Metric> metrics,
            List<EvaluationJson.Comparison> comparisons,
            Map<String, Unmatched> unmatched,
            List<String> notes,
            boolean simulated) {}

    /** The names that a metric has and the scores lack, and the other way round. */
    public record Unmatched(List<String> withoutScore, List<String> withoutMetric) {}

    private final Map<String, Unmatched> unmatched = new LinkedHashMap<>();
    private final List<String> notes = new ArrayList<>();
    private final Marks marks;
    private final ScaleEvaluation result;

    /**
     * Reads the files, and tests the metrics.
     *
     * @param columns the metrics to judge; if empty, every column of numbers
     */
    public FileEvaluation(Scores scores, List<Path> metricFiles, List<String> columns) throws IOException {
        ColumnFile table = ColumnFile.read(scores.file, scores.file.toString()).where(scores.where);
        marks = new Marks(table.simulated(), false);
        List<Sample> samples = samples(table, scores);
        OutsideScores outside = new OutsideScores();
        for (Path file : metricFiles) {
            outside.read(file, file.toString(), scores.key, columns);
        }
        List<String> metrics = columns.isEmpty()
                ? List.copyOf(outside.byMetric().keySet())
                : columns.stream().distinct().toList();
        for (String metric : metrics) {
            Map<String, Double> given = outside.byMetric().get(metric);
            if (given == null) {
                throw Problem.invalid(metricFiles.get(0) + ": there is no metric '" + metric + "'.");
            }
            join(metric, given, samples);
        }
        if (samples.stream().allMatch(sample -> sample.metrics().isEmpty())) {
            throw table.refusal(
                    "none of its stimuli, such as '" + samples.get(0).stimulus() + "', has a value in "
                            + metricFiles.get(0) + ". Use --key to name the column that the two share.");
        }
        result = new ScaleEvaluation(scores.column, scores.column, samples, Evaluation.of(metrics, samples));
    }

    private List<Sample> samples(ColumnFile table, Scores scores) {
        int key = table.keyColumn(scores.key);
        int score = table.column(scores.column);
        Optional<Integer> interval =
                scores.interval == null ? table.find("ci95", "ci") : Optional.of(table.column(scores.interval));
        notes.add(interval.map(column -> "Outliers are errors beyond the column '"
                        + table.headings().get(column) + "'.")
                .orElse("The outlier ratio needs each score's 95% interval: name its column with --ci."));
        Optional<Integer> source = table.find("source", "src");
        Map<String, Integer> splits = new LinkedHashMap<>();
        scores.splits.forEach(by -> splits.put(by, table.column(by)));
        Set<String> seen = new HashSet<>();
        List<Sample> samples = new ArrayList<>();
        for (List<String> row : table.rows()) {
            Double value = table.number(row, score, key);
            if (value == null) {
                notes.add("'" + row.get(key) + "' has no score, and is left out.");
                continue;
            }
            if (!seen.add(row.get(key))) {
                throw table.refusal("'" + row.get(key) + "' has two rows. Use --key to name the column that tells the"
                        + " stimuli apart, or choose rows, as with --where scale=SVQ.");
            }
            List<Subset> subsets = new ArrayList<>();
            splits.forEach((by, column) -> subsets.add(new Subset(by, row.get(column))));
            samples.add(new Sample(
                    row.get(key),
                    source.map(row::get).orElse(""),
                    value,
                    interval.map(column -> table.number(row, column, key)).orElse(null),
                    new LinkedHashMap<>(),
                    subsets));
        }
        if (samples.isEmpty()) {
            throw table.refusal("the column '" + scores.column + "' is empty.");
        }
        return samples;
    }

    private void join(String metric, Map<String, Double> given, List<Sample> samples) {
        NameMatch match = NameMatch.of(
                given,
                samples.stream()
                        .map(each -> new NameMatch.Target(each.stimulus()))
                        .toList());
        for (Sample sample : samples) {
            Optional.ofNullable(match.values().get(sample.stimulus()))
                    .ifPresent(value -> sample.metrics().put(metric, value));
        }
        if (!match.unmatched().isEmpty() || !match.missing().isEmpty()) {
            unmatched.put(metric, new Unmatched(match.unmatched(), match.missing()));
        }
    }

    public Json json() {
        EvaluationJson json = EvaluationJson.of(result.evaluation());
        return new Json(json.metrics(), json.comparisons(), unmatched, notes, marks.simulated());
    }

    public Section section() {
        return new Section(
                "evaluation", "Metrics against people", new EvaluationBlocks(result, "evaluation", marks).all());
    }

    public Marks marks() {
        return marks;
    }

    /** The notes, and every name that did not match. Metrics that lack the same ones share a line. */
    public List<String> remarks() {
        Map<Unmatched, List<String>> metrics = new LinkedHashMap<>();
        unmatched.forEach((metric, names) ->
                metrics.computeIfAbsent(names, added -> new ArrayList<>()).add(metric));
        List<String> remarks = new ArrayList<>(notes);
        metrics.forEach((names, sharing) -> {
            String which = String.join(", ", sharing);
            if (!names.withoutScore.isEmpty()) {
                remarks.add("With " + which + " but no score: " + String.join(", ", names.withoutScore));
            }
            if (!names.withoutMetric.isEmpty()) {
                remarks.add("With a score but no " + which + ": " + String.join(", ", names.withoutMetric));
            }
        });
        return remarks;
    }
}

package vergence.report.metrics;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.LockModeType;
import jakarta.transaction.Transactional;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.io.input.BoundedInputStream;
import org.jspecify.annotations.Nullable;
import vergence.dataset.ReadLimits;
import vergence.objective.Metrics;
import vergence.platform.DurableFiles;
import vergence.platform.MediaStore;
import vergence.platform.Problem;
import vergence.report.reading.FileGate;
import vergence.study.Study;
import vergence.study.View;

/** A study's outside metrics. Names that match no stimulus are kept, so that they stay listed and can match later. */
@ApplicationScoped
public class ImportedMetrics {
    private static final int MAX_MEGABYTES = 32;
    private static final int MOST_METRICS = 64;
    private static final int MOST_VALUES = 200_000;
    private static final int MOST_OFFERED_COLUMNS = 100;

    /**
     * How one metric's names matched.
     *
     * @param unmatched names that were used for no stimulus
     * @param missing stimuli without a value
     */
    public record Summary(String metric, int matched, List<String> unmatched, List<String> missing) {
        static Summary of(String metric, NameMatch match) {
            return new Summary(metric, match.values().size(), match.unmatched(), match.missing());
        }
    }

    /**
     * What an import took from a file.
     *
     * @param skipped the file's columns of text
     */
    public record Receipt(List<Summary> metrics, List<String> skipped) {}

    /**
     * What importing a file would do.
     *
     * @param columns of a table, any of which may name the stimuli; none for a log
     * @param key the one of them that was taken
     * @param problem why the file cannot be imported with that key
     * @param added the metrics that the study does not have yet
     * @param replaced by metric, how many stored values would give way to different ones
     * @param room how many more metrics the study can take
     */
    public record Rehearsal(
            List<NameColumn> columns,
            @Nullable String key,
            @Nullable String problem,
            List<String> added,
            Map<String, Integer> replaced,
            int room) {}

    /** A column, and how many stimuli its cells name. */
    public record NameColumn(String name, int matched) {}

    private interface Reading<T> {
        T of(Path file, ReadLimits limits) throws IOException;
    }

    private final Measurements measurements;
    private final MediaStore media;
    private final FileGate gate;

    ImportedMetrics(Measurements measurements, MediaStore media, FileGate gate) {
        this.measurements = measurements;
        this.media = media;
        this.gate = gate;
    }

    /** Changes nothing. With no key, it takes the column that names the most stimuli. */
    public Rehearsal rehearse(Study study, @Nullable String fileName, @Nullable String key, InputStream content)
            throws IOException {
        String name = EngineRefusals.name(fileName, "The file");
        return receive(
                name,
                content,
                (file, limits) -> VmafLog.isJson(file)
                        ? rehearsal(study, List.of(), null, log(file, name))
                        : rehearse(
                                study, ColumnFile.read(file, name, limits), key == null || key.isBlank() ? null : key));
    }

    private Rehearsal rehearse(Study study, ColumnFile table, @Nullable String asked) {
        List<NameMatch.Target> targets = targets(measurements.plan(study));
        int likely = table.keyColumn(asked);
        List<NameColumn> columns = IntStream.range(0, table.headings().size())
                .filter(column -> column < MOST_OFFERED_COLUMNS || column == likely)
                .mapToObj(column -> new NameColumn(table.nameOf(column), matched(table, column, targets)))
                .toList();
        NameColumn key = columns.get(Math.min(likely, columns.size() - 1));
        for (NameColumn column : columns) {
            key = asked == null && column.matched > key.matched ? column : key;
        }
        if (asked == null && key.matched == 0 && !targets.isEmpty()) {
            return refused(
                    columns,
                    null,
                    table.name() + ": no column names a stimulus of this study, such as '"
                            + targets.get(0).stimulus()
                            + "'. Correct the names, or choose their column to import them all the same.");
        }
        try {
            return rehearsal(study, columns, key.name, scores(table, key.name));
        } catch (Problem refusal) {
            return refused(columns, key.name, refusal.getMessage());
        }
    }

    private static int matched(ColumnFile table, int column, List<NameMatch.Target> targets) {
        Map<String, Double> names = new HashMap<>();
        table.rows().forEach(row -> names.put(row.get(column), 0.0));
        return NameMatch.of(names, targets).values().size();
    }

    private static Rehearsal refused(List<NameColumn> columns, @Nullable String key, String problem) {
        return new Rehearsal(columns, key, problem, List.of(), Map.of(), 0);
    }

    private static Rehearsal rehearsal(
            Study study, List<NameColumn> columns, @Nullable String key, OutsideScores scores) {
        Map<String, Map<String, Double>> stored = stored(study);
        List<String> added = new ArrayList<>();
        Map<String, Integer> replaced = new LinkedHashMap<>();
        scores.byMetric().forEach((heading, values) -> {
            String metric = storedName(heading);
            Map<String, Double> before = stored.getOrDefault(metric, Map.of());
            if (before.isEmpty()) {
                added.add(metric);
            }
            values.forEach((name, value) -> {
                if (!before.getOrDefault(EngineRefusals.name(name, "Each row"), value)
                        .equals(value)) {
                    replaced.merge(metric, 1, Integer::sum);
                }
            });
        });
        return new Rehearsal(columns, key, null, added, replaced, MOST_METRICS - stored.size());
    }

    /** Takes all of a table or libvmaf log, or none of it. A value replaces one of the same metric and name. */
    public Receipt add(Study study, @Nullable String fileName, @Nullable String key, InputStream content)
            throws IOException {
        String name = EngineRefusals.name(fileName, "The file");
        return receive(
                name,
                content,
                (file, limits) -> add(
                        study,
                        VmafLog.isJson(file)
                                ? log(file, name)
                                : scores(
                                        ColumnFile.read(file, name, limits),
                                        key == null || key.isBlank() ? null : key)));
    }

    private Receipt add(Study study, OutsideScores scores) {
        List<String> names = scores.byMetric().keySet().stream()
                .map(ImportedMetrics::storedName)
                .toList();
        return QuarkusTransaction.requiringNew().call(() -> {
            Study.findById(study.id, LockModeType.PESSIMISTIC_WRITE);
            store(study, scores);
            List<Summary> all = summaries(study);
            if (all.size() > MOST_METRICS) {
                throw Problem.invalid("A study holds at most " + MOST_METRICS
                        + " outside metrics. Remove some columns, or some metrics.");
            }
            return new Receipt(
                    all.stream().filter(each -> names.contains(each.metric)).toList(), scores.textColumns());
        });
    }

    private <T> T receive(String name, InputStream content, Reading<T> reading) throws IOException {
        Path folder = media.newScratchFolder();
        try {
            Path file = folder.resolve("scores");
            long most = (long) MAX_MEGABYTES << 20;
            if (Files.copy(
                            BoundedInputStream.builder()
                                    .setInputStream(content)
                                    .setMaxCount(most + 1)
                                    .get(),
                            file)
                    > most) {
                throw Problem.invalid(name + ": the file is larger than " + MAX_MEGABYTES + " MB.");
            }
            return gate.admit(name, limits -> reading.of(file, limits));
        } finally {
            DurableFiles.deleteTree(folder);
        }
    }

    private static OutsideScores log(Path file, String name) throws IOException {
        OutsideScores scores = new OutsideScores();
        scores.readLog(file, name, List.of());
        return scores;
    }

    private static OutsideScores scores(ColumnFile table, @Nullable String key) {
        OutsideScores scores = new OutsideScores();
        scores.readTable(table, key, List.of());
        if (scores.byMetric().values().stream().mapToInt(Map::size).sum() > MOST_VALUES) {
            throw table.refusal("it holds more than " + MOST_VALUES + " values. Give one row for each stimulus.");
        }
        return scores;
    }

    private static void store(Study study, OutsideScores scores) {
        Map<List<String>, ImportedScore> known = new HashMap<>();
        ImportedScore.<ImportedScore>list("studyId", study.id)
                .forEach(row -> known.put(List.of(row.metric, row.name), row));
        scores.byMetric()
                .forEach((metric, values) -> values.forEach((name, value) -> {
                    List<String> key = List.of(storedName(metric), EngineRefusals.name(name, "Each row"));
                    ImportedScore row = known.computeIfAbsent(key, added -> new ImportedScore());
                    row.studyId = study.id;
                    row.metric = key.get(0);
                    row.name = key.get(1);
                    row.value = value;
                    row.persist();
                }));
    }

    /** Keeps an outside PSNR apart from ours, and a column's name from those that the exports have anyway. */
    private static String storedName(String heading) {
        String name = EngineRefusals.name(heading, "Each metric");
        String plain =
                name.toLowerCase(Locale.ROOT).replaceFirst("_(left|right)$", "").replaceAll("[ _]", "-");
        boolean taken = Metrics.ids().contains(plain)
                || List.of("stimulus", "source", "condition", "simulated", "pilot")
                        .contains(plain);
        return taken ? name + " (imported)" : name;
    }

    @Transactional
    public void remove(Study study, @Nullable String metric) {
        if (metric == null || ImportedScore.delete("studyId = ?1 and metric = ?2", study.id, metric) == 0) {
            throw Problem.notFound("The study has no outside metric of that name.");
        }
    }

    public List<Summary> summaries(Study study) {
        return summaries(matches(study, measurements.plan(study)));
    }

    static List<Summary> summaries(Map<String, NameMatch> matches) {
        return matches.entrySet().stream()
                .map(each -> Summary.of(each.getKey(), each.getValue()))
                .toList();
    }

    /** By metric, in the order of import. */
    Map<String, NameMatch> matches(Study study, MeasurePlan plan) {
        List<NameMatch.Target> targets = targets(plan);
        Map<String, NameMatch> matches = new LinkedHashMap<>();
        stored(study).forEach((metric, values) -> matches.put(metric, NameMatch.of(values, targets)));
        return matches;
    }

    /** By metric, and then by the name that the file gave. */
    private static Map<String, Map<String, Double>> stored(Study study) {
        Map<String, Map<String, Double>> given = new LinkedHashMap<>();
        ImportedScore.<ImportedScore>list("studyId = ?1 order by id", study.id)
                .forEach(row -> given.computeIfAbsent(row.metric, added -> new LinkedHashMap<>())
                        .put(row.name, row.value));
        return given;
    }

    private static List<NameMatch.Target> targets(MeasurePlan plan) {
        return plan.items().stream()
                .map(MeasurePlan.Item::stimulus)
                .map(each -> new NameMatch.Target(each.name, fileNames(each.leftView), fileNames(each.rightView)))
                .toList();
    }

    /** As the encode command and the dataset name a view. */
    private static List<String> fileNames(View view) {
        return List.of(view.recipe.substring(0, 16), view.media);
    }
}

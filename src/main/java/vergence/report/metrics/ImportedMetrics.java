package vergence.report.metrics;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.LockModeType;
import jakarta.transaction.Transactional;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import vergence.objective.Metrics;
import vergence.platform.DurableFiles;
import vergence.platform.MediaStore;
import vergence.platform.Problem;
import vergence.study.Study;
import vergence.study.View;

/** A study's outside metrics. Names that match no stimulus are kept, so that they stay listed and can match later. */
@ApplicationScoped
public class ImportedMetrics {
    private static final int MAX_MEGABYTES = 32;
    private static final int MOST_METRICS = 64;
    private static final int MOST_VALUES = 200_000;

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

    private final Measurements measurements;
    private final MediaStore media;

    ImportedMetrics(Measurements measurements, MediaStore media) {
        this.measurements = measurements;
        this.media = media;
    }

    /** Takes all of a table or libvmaf log, or none of it. A value replaces one of the same metric and name. */
    public Receipt add(Study study, @Nullable String fileName, @Nullable String key, InputStream content)
            throws IOException {
        OutsideScores scores =
                read(EngineRefusals.name(fileName, "The file"), key == null || key.isBlank() ? null : key, content);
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

    private OutsideScores read(String name, @Nullable String key, InputStream content) throws IOException {
        byte[] bytes = content.readNBytes((MAX_MEGABYTES << 20) + 1);
        if (bytes.length > MAX_MEGABYTES << 20) {
            throw Problem.invalid(name + ": the file is larger than " + MAX_MEGABYTES + " MB.");
        }
        Path folder = media.newScratchFolder();
        try {
            OutsideScores scores = new OutsideScores();
            scores.read(Files.write(folder.resolve("scores"), bytes), name, key, List.of());
            if (scores.byMetric().values().stream().mapToInt(Map::size).sum() > MOST_VALUES) {
                throw Problem.invalid(
                        name + ": it holds more than " + MOST_VALUES + " values. Give one row for each stimulus.");
            }
            return scores;
        } finally {
            DurableFiles.deleteTree(folder);
        }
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
        return matches(study, measurements.plan(study)).entrySet().stream()
                .map(each -> Summary.of(each.getKey(), each.getValue()))
                .toList();
    }

    /** By metric, in the order of import. */
    Map<String, NameMatch> matches(Study study, MeasurePlan plan) {
        Map<String, Map<String, Double>> given = new LinkedHashMap<>();
        ImportedScore.<ImportedScore>list("studyId = ?1 order by id", study.id)
                .forEach(row -> given.computeIfAbsent(row.metric, added -> new LinkedHashMap<>())
                        .put(row.name, row.value));
        List<NameMatch.Target> targets = plan.items().stream()
                .map(MeasurePlan.Item::stimulus)
                .map(each -> new NameMatch.Target(each.name, fileNames(each.leftView), fileNames(each.rightView)))
                .toList();
        Map<String, NameMatch> matches = new LinkedHashMap<>();
        given.forEach((metric, values) -> matches.put(metric, NameMatch.of(values, targets)));
        return matches;
    }

    /** As the encode command and the dataset name a view. */
    private static List<String> fileNames(View view) {
        return List.of(view.recipe.substring(0, 16), view.media);
    }
}

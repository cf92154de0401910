package vergence.report.metrics;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import vergence.platform.Problem;

/** Metrics that were measured elsewhere, gathered from tables and libvmaf logs. */
final class OutsideScores {
    private final Map<String, Map<String, Double>> byMetric = new LinkedHashMap<>();
    private final List<String> textColumns = new ArrayList<>();

    /**
     * A log's scores go under the name of its file.
     *
     * @param name what the researcher calls the file
     * @param wanted the metrics to take, as far as the file has them; if empty, every column of numbers
     */
    void read(Path file, String name, @Nullable String key, List<String> wanted) throws IOException {
        if (VmafLog.isJson(file)) {
            readLog(file, name, wanted);
        } else {
            readTable(ColumnFile.read(file, name), key, wanted);
        }
    }

    void readLog(Path file, String name, List<String> wanted) throws IOException {
        VmafLog.means(file, name).forEach((metric, value) -> {
            if (wanted.isEmpty() || wanted.contains(metric)) {
                add(metric, name, value, name);
            }
        });
    }

    void readTable(ColumnFile table, @Nullable String key, List<String> wanted) {
        int keyColumn = table.keyColumn(key);
        if (wanted.isEmpty()) {
            readEveryNumber(table, keyColumn);
        } else if (wanted.stream().allMatch(metric -> table.find(metric).isEmpty())) {
            table.column(wanted.get(0));
        }
        for (String metric : wanted) {
            table.find(metric).ifPresent(column -> readColumn(table, keyColumn, column, metric));
        }
    }

    private void readEveryNumber(ColumnFile table, int key) {
        List<Integer> others = IntStream.range(0, table.headings().size())
                .filter(column -> column != key && !table.headings().get(column).isEmpty())
                .boxed()
                .toList();
        if (others.stream().noneMatch(table::isNumeric)) {
            throw table.refusal("no column holds numbers. Give the stimuli's names in one column, and each metric in"
                    + " another.");
        }
        for (int column : others) {
            String heading = table.headings().get(column);
            if (table.isNumeric(column)) {
                readColumn(table, key, table.column(heading), heading);
            } else {
                textColumns.add(heading);
            }
        }
    }

    private void readColumn(ColumnFile table, int key, int column, String metric) {
        byMetric.putIfAbsent(metric, new LinkedHashMap<>());
        for (List<String> row : table.rows()) {
            Double value = table.number(row, column, key);
            if (value != null) {
                if (row.get(key).isEmpty()) {
                    throw table.refusal("a row has a value for " + metric + " and nothing in the column '"
                            + table.headings().get(key) + "', which names the stimuli.");
                }
                add(metric, row.get(key), value, table.name());
            }
        }
    }

    private void add(String metric, String name, double value, String file) {
        Double earlier =
                byMetric.computeIfAbsent(metric, added -> new LinkedHashMap<>()).put(name, value);
        if (earlier != null && earlier != value) {
            throw Problem.invalid(file + ": '" + name + "' has two values for " + metric + ", " + earlier + " and "
                    + value + ". Each stimulus needs one row, under a name of its own.");
        }
    }

    /** Values by metric, and then by the name that the file gave. */
    Map<String, Map<String, Double>> byMetric() {
        return byMetric;
    }

    /** Those that were passed over. */
    List<String> textColumns() {
        return textColumns;
    }
}

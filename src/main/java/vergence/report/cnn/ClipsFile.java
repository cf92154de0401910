package vergence.report.cnn;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import vergence.objective.MetricScore;
import vergence.objective.MetricsTask;
import vergence.objective.Runner;
import vergence.objective.cnn.CutTask;
import vergence.objective.cnn.SplitEvaluation;
import vergence.objective.cnn.TrainingPlan;
import vergence.report.metrics.ColumnFile;
import vergence.video.VideoException;

/** The table of rated clips that the commands train on. Paths in it are relative to it. */
public final class ClipsFile {
    private final Path file;
    private final ColumnFile table;
    private final int left;
    private final int right;
    private final List<TrainingPlan.RatedClip> clips = new ArrayList<>();

    public ClipsFile(Path file) throws IOException {
        this.file = file;
        table = ColumnFile.read(file, file.toString());
        left = table.column("left");
        right = table.column("right");
        int source = table.column("source");
        table.requireOneSpelling(source);
        int score = table.column("score");
        Set<List<Path>> pairs = new HashSet<>();
        for (List<String> row : table.rows()) {
            Double value = table.number(row, score, left);
            if (value == null || !Double.isFinite(value) || row.get(source).isEmpty()) {
                throw table.refusal("the row of '" + name(row) + "' needs both a source and a score.");
            }
            if (!pairs.add(List.of(path(row, left), path(row, right)))) {
                throw table.refusal("'" + name(row) + "' has two rows. Give each clip one score, on one scale.");
            }
            clips.add(new TrainingPlan.RatedClip(name(row), row.get(source), value));
        }
    }

    public List<TrainingPlan.RatedClip> clips() {
        return List.copyOf(clips);
    }

    public boolean simulated() {
        return table.simulated();
    }

    /** With the cubes of each clip going to a file in the folder. */
    public List<CutTask.Cut> cuts(Path folder) {
        List<CutTask.Cut> cuts = new ArrayList<>();
        for (List<String> row : table.rows()) {
            cuts.add(new CutTask.Cut(
                    name(row), path(row, left), path(row, right), folder.resolve(cuts.size() + ".cubes")));
        }
        return cuts;
    }

    /** PSNR and SSIM by clip: as the columns of those names give them, or else measured against ref_left and ref_right. */
    public Map<String, Map<String, Double>> baselines(Runner runner) {
        Map<String, Map<String, Double>> baselines = new HashMap<>();
        for (List<String> row : table.rows()) {
            Map<String, Double> values = new HashMap<>();
            for (String metric : SplitEvaluation.BASELINES) {
                table.find(metric)
                        .map(column -> table.number(row, column, left))
                        .ifPresent(value -> values.put(metric, value));
            }
            if (values.size() < SplitEvaluation.BASELINES.size()
                    && table.find("ref_left", "ref_right").isPresent()) {
                measure(row, runner).forEach((metric, score) -> values.putIfAbsent(metric, score.mean()));
            }
            baselines.put(name(row), values);
        }
        return baselines;
    }

    private Map<String, MetricScore> measure(List<String> row, Runner runner) {
        var request = MetricsTask.Request.ofFiles(
                path(row, table.column("ref_left")),
                path(row, table.column("ref_right")),
                path(row, left),
                path(row, right),
                SplitEvaluation.BASELINES);
        try {
            return runner.metrics(request).stimuli().get(0);
        } catch (VideoException fault) {
            throw table.refusal(name(row) + ": " + fault.getMessage());
        }
    }

    private String name(List<String> row) {
        return row.get(left) + " + " + row.get(right);
    }

    private Path path(List<String> row, int column) {
        return table.file(file, row, column, name(row));
    }
}

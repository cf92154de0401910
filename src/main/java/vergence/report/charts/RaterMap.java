package vergence.report.charts;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import vergence.analysis.RaterResult;
import vergence.analysis.RatingTable;
import vergence.analysis.ScaleResult;
import vergence.report.text.NumberText;
import vergence.report.text.Phrases;

/** Every raw rating of a scale as a colour: raters down, stimuli across. A large panel is averaged into bins. */
public final class RaterMap {
    private static final int MOST_ROWS = 80;
    private static final int MOST_COLUMNS = 160;
    private static final double WIDTH = 480;
    private static final double LABELLED_ROW = 13;
    private static final int MOST_LABELLED = 45;

    /** Steps along cividis, which reads alike with colour blindness and in grey. */
    private static final List<String> COLOURS =
            List.of("#00224e", "#1a386f", "#434e6c", "#61656f", "#7d7c78", "#9b9476", "#bcae6c", "#dec958", "#fee838");

    private final List<RaterResult> raters;
    private final int stimuli;
    private final DoubleSummaryStatistics range = new DoubleSummaryStatistics();
    private final int rows;
    private final int columns;
    private final double[] sums;
    private final int[] counts;

    /** The scale must have a rating. */
    public RaterMap(RatingTable table, ScaleResult scale) {
        Map<String, DoubleSummaryStatistics> byStimulus = new LinkedHashMap<>();
        table.forEach(scale.scale(), rating -> {
            range.accept(rating.score());
            byStimulus
                    .computeIfAbsent(rating.stimulus().name(), name -> new DoubleSummaryStatistics())
                    .accept(rating.score());
        });
        raters = scale.raters().stream()
                .sorted(Comparator.comparing(RaterResult::rejected)
                        .thenComparingDouble(rater -> Objects.requireNonNullElse(rater.bias(), 0.0)))
                .toList();
        stimuli = byStimulus.size();
        rows = Math.min(raters.size(), MOST_ROWS);
        columns = Math.min(stimuli, MOST_COLUMNS);
        Map<String, Integer> rowOf = bins(raters.stream().map(RaterResult::rater), rows);
        Map<String, Integer> columnOf = bins(
                byStimulus.entrySet().stream()
                        .sorted(Comparator.comparingDouble(
                                entry -> entry.getValue().getAverage()))
                        .map(Map.Entry::getKey),
                columns);
        sums = new double[rows * columns];
        counts = new int[rows * columns];
        table.forEach(scale.scale(), rating -> {
            int cell = columns * Objects.requireNonNull(rowOf.get(rating.rater()))
                    + Objects.requireNonNull(columnOf.get(rating.stimulus().name()));
            sums[cell] += rating.score();
            counts[cell]++;
        });
    }

    private static Map<String, Integer> bins(Stream<String> ordered, int bins) {
        List<String> names = ordered.toList();
        Map<String, Integer> binOf = new HashMap<>();
        for (int i = 0; i < names.size(); i++) {
            binOf.put(names.get(i), (int) ((long) i * bins / names.size()));
        }
        return binOf;
    }

    public String draw(Caption plain) {
        boolean binned = rows < raters.size() || columns < stimuli;
        Caption caption = binned ? plain.adding("Averaged into " + rows + " × " + columns + " bins.") : plain;
        boolean labelled = raters.size() <= MOST_LABELLED;
        double left = 38
                + (labelled
                        ? Plot.longestLabel(
                                raters.stream().map(RaterResult::rater).toList())
                        : 0);
        double height = labelled ? Math.max(LABELLED_ROW * rows, 160) : 400;
        double top = Caption.HEIGHT;
        Svg svg = caption.start(left + WIDTH + 64, top + height + 34);

        List<StringBuilder> paths =
                COLOURS.stream().map(colour -> new StringBuilder()).toList();
        for (int cell = 0; cell < counts.length; cell++) {
            if (counts[cell] > 0) {
                int row = cell / columns;
                double x = left + WIDTH * (cell % columns) / columns;
                paths.get(level(sums[cell] / counts[cell]))
                        .append(Svg.box(x, top + height * row / rows, WIDTH / columns + 0.1, height / rows + 0.1));
            }
        }
        for (int level = 0; level < COLOURS.size(); level++) {
            String key = Svg.box(left + WIDTH + 22, top + 16 * (COLOURS.size() - 1.0 - level), 12, 16);
            svg.element(
                    "path",
                    "",
                    "d",
                    key + paths.get(level),
                    "fill",
                    COLOURS.get(level),
                    "shape-rendering",
                    "crispEdges");
        }
        svg.text(NumberText.brief(range.getMax()), left + WIDTH + 38, top + 12, "start", 0);
        svg.text(NumberText.brief(range.getMin()), left + WIDTH + 38, top + 16.0 * COLOURS.size() - 4, "start", 0);

        for (int row = 0; labelled && row < rows; row++) {
            svg.text(Svg.label(raters.get(row).rater()), left - 5, top + height * (row + 0.5) / rows + 4, "end", 0);
        }
        long kept = raters.stream().filter(rater -> !rater.rejected()).count();
        if (kept < raters.size()) {
            double y = top + height * kept / raters.size();
            svg.element("path", "", "d", Svg.box(left + WIDTH + 3, y, 5, top + height - y), "fill", GridChart.ORANGE);
        }
        svg.text(Phrases.count(raters.size(), "rater", "raters") + ", by bias", 22, top + height / 2, "middle", -90);
        svg.text(
                Phrases.count(stimuli, "stimulus", "stimuli") + ", by mean rating",
                left + WIDTH / 2,
                top + height + 20,
                "middle",
                0);
        return svg.finish();
    }

    private int level(double rating) {
        double span = range.getMax() - range.getMin();
        return (int) Math.round((COLOURS.size() - 1) * (span == 0 ? 0.5 : (rating - range.getMin()) / span));
    }
}

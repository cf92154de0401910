package vergence.report.metrics;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import vergence.dataset.CsvTable;
import vergence.objective.MetricScore;

/**
 * One metric on one frame.
 *
 * @param frame counts from 0
 */
public record FrameRow(
        String stimulus,
        String metric,
        int frame,
        @Nullable Double left,
        @Nullable Double right,
        double mean) {

    public static List<FrameRow> of(String stimulus, String metric, MetricScore.Frames frames) {
        boolean byView = !frames.left().isEmpty();
        return IntStream.range(0, frames.mean().size())
                .mapToObj(frame -> new FrameRow(
                        stimulus,
                        metric,
                        frame,
                        byView ? frames.left().get(frame) : null,
                        byView ? frames.right().get(frame) : null,
                        frames.mean().get(frame)))
                .toList();
    }

    /** Adds the columns that follow the stimulus. */
    public static CsvTable<FrameRow> columns(CsvTable<FrameRow> first) {
        return first.text("metric", FrameRow::metric)
                .integer("frame", FrameRow::frame)
                .number("left", FrameRow::left)
                .number("right", FrameRow::right)
                .number("mean", FrameRow::mean);
    }
}

package vergence.objective;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One metric on one stimulus.
 *
 * @param left the mean over frames; null for a metric that scores the two views together
 * @param mean over frames, and then over the views
 */
public record MetricScore(@Nullable Double left, @Nullable Double right, double mean, Frames frames) {

    /** The values of each frame. Where the views are scored together, only {@code mean} has any. */
    public record Frames(List<Double> left, List<Double> right, List<Double> mean) {}

    static MetricScore ofViews(List<Double> left, List<Double> right) {
        List<Double> both = IntStream.range(0, left.size())
                .mapToObj(frame -> (left.get(frame) + right.get(frame)) / 2)
                .toList();
        return new MetricScore(
                average(left), average(right), (average(left) + average(right)) / 2, new Frames(left, right, both));
    }

    static MetricScore ofPair(List<Double> frames) {
        return new MetricScore(null, null, average(frames), new Frames(List.of(), List.of(), frames));
    }

    private static double average(List<Double> values) {
        return values.stream().mapToDouble(Double::doubleValue).average().orElseThrow();
    }
}

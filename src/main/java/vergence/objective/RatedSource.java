package vergence.objective;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A source's content features, and the PSNR and MOS of its stimuli.
 *
 * @param features without those that are undefined
 */
public record RatedSource(String name, Map<Feature, Double> features, List<Point> points) {
    public record Point(
            String stimulus,
            double psnr,
            double mos,
            @Nullable Double ci95) {}

    static double[] column(List<Point> points, ToDoubleFunction<Point> value) {
        return points.stream().mapToDouble(value).toArray();
    }
}

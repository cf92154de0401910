package vergence.objective;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.DoubleConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import vergence.objective.planes.LumaPlane;
import vergence.objective.planes.OpenCv;
import vergence.video.ChildTask;
import vergence.video.Size;
import vergence.video.VideoException;

/** Measures the eleven content features of a clip, on every frame. */
public final class FeaturesTask implements ChildTask<Original, FeaturesTask.Result> {
    private static final int SMALLEST_SIDE = 16;

    /**
     * The features of one clip.
     *
     * @param features without those that are undefined, such as the TI of a single frame
     * @param matchedShare of the pixels, over all frames, that have a disparity
     * @param preview of the middle frame
     */
    public record Result(
            Size size, int frames, Map<Feature, Double> features, double matchedShare, DisparityPreview preview) {}

    private record Activity(double spatial, double temporal) {
        static Activity of(List<LumaPlane> planes, List<LumaPlane> before, int view) {
            return new Activity(
                    FrameFeatures.spatialInformation(planes.get(view)),
                    before.isEmpty()
                            ? Double.NaN
                            : FrameFeatures.temporalInformation(planes.get(view), before.get(view)));
        }
    }

    private record Frame(
            Activity left,
            Activity right,
            Map<Feature, Double> disparity,
            double matchedShare,
            @Nullable DisparityPreview preview) {}

    @Override
    public Class<Original> inputType() {
        return Original.class;
    }

    @Override
    public Class<Result> outputType() {
        return Result.class;
    }

    @Override
    public Result run(Original original, DoubleConsumer progress) {
        var heartbeat = new Heartbeat(progress);
        try (var clips = new OpenClips(heartbeat)) {
            OpenClips.Pair views = clips.add(original, "");
            Size size = clips.size();
            if (Math.min(size.width(), size.height()) < SMALLEST_SIDE) {
                throw new VideoException("The views are " + size + ", and need " + SMALLEST_SIDE + " pixels a side.");
            }
            OpenCv.loadStereoMatcher();
            int middle = clips.all().get(0).frames() / 2;
            SortedMap<Integer, Frame> frames = new ConcurrentSkipListMap<>();
            FrameLoop.run(
                    clips,
                    // The first frame's preview stands in if a clip of varying rate ends before its stated middle.
                    (frame, planes, before) -> List.of(
                            () -> frames.put(frame, measure(views, planes, before, frame == 0 || frame == middle))),
                    heartbeat);
            return summarise(size, List.copyOf(frames.values()));
        }
    }

    private static Frame measure(
            OpenClips.Pair views, List<LumaPlane> planes, List<LumaPlane> before, boolean previewed) {
        LumaPlane left = planes.get(views.left());
        DisparityMap map = DisparityMap.of(left, planes.get(views.right()));
        return new Frame(
                Activity.of(planes, before, views.left()),
                Activity.of(planes, before, views.right()),
                FrameFeatures.ofDisparity(map),
                (double) map.valid().length / map.values.length,
                previewed ? DisparityPreview.of(left, map) : null);
    }

    private static Result summarise(Size size, List<Frame> frames) {
        Map<Feature, Double> features = new EnumMap<>(Feature.class);
        features.put(Feature.SI, meanOfPeaks(frames, Activity::spatial));
        features.put(Feature.TI, meanOfPeaks(frames, Activity::temporal));
        for (Feature feature : frames.get(0).disparity().keySet()) {
            features.put(feature, mean(frames, frame -> frame.disparity().getOrDefault(feature, Double.NaN)));
        }
        features.values().removeIf(value -> value.isNaN());
        DisparityPreview preview = frames.stream()
                .map(Frame::preview)
                .filter(Objects::nonNull)
                .reduce((earlier, later) -> later)
                .orElseThrow();
        return new Result(size, frames.size(), features, mean(frames, Frame::matchedShare), preview);
    }

    private static double meanOfPeaks(List<Frame> frames, ToDoubleFunction<Activity> value) {
        return (peak(frames, frame -> value.applyAsDouble(frame.left()))
                        + peak(frames, frame -> value.applyAsDouble(frame.right())))
                / 2;
    }

    private static double peak(List<Frame> frames, ToDoubleFunction<Frame> value) {
        return defined(frames, value).max().orElse(Double.NaN);
    }

    private static double mean(List<Frame> frames, ToDoubleFunction<Frame> value) {
        return defined(frames, value).average().orElse(Double.NaN);
    }

    private static DoubleStream defined(List<Frame> frames, ToDoubleFunction<Frame> value) {
        return frames.stream().mapToDouble(value).filter(Double::isFinite);
    }
}

package vergence.objective;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import vergence.objective.metrics.Metric;
import vergence.objective.planes.LumaPlane;
import vergence.video.ChildTask;
import vergence.video.Eye;
import vergence.video.Size;

/** Scores stimuli against their original. Each file is decoded once, and a view that stimuli share is scored once. */
public final class MetricsTask implements ChildTask<MetricsTask.Request, MetricsTask.Result> {
    /**
     * One file to score.
     *
     * @param eye the view of the original that the file was made from
     */
    public record View(Eye eye, Path file) {}

    /** What the left eye and the right eye are shown. */
    public record Stimulus(View left, View right) {}

    /**
     * What to compare, and by which metrics.
     *
     * @param metrics from {@link Metrics#ids()}
     */
    public record Request(Original original, List<Stimulus> stimuli, List<String> metrics) {
        /** One pair of files against another, all as stored. */
        public static Request ofFiles(
                Path referenceLeft, Path referenceRight, Path left, Path right, List<String> metrics) {
            return new Request(
                    Original.files(referenceLeft, referenceRight, null),
                    List.of(new Stimulus(new View(Eye.LEFT, left), new View(Eye.RIGHT, right))),
                    metrics);
        }
    }

    /**
     * The scores of a request.
     *
     * @param stimuli in the order of the request, each with its scores by metric
     * @param notes why a metric is missing, and what else a reader should know
     */
    public record Result(Size size, int frames, List<Map<String, MetricScore>> stimuli, List<String> notes) {}

    /** A metric on some planes, references first. Equal ones are worked out once. */
    private record Series(Metric metric, List<Integer> planes) {
        double score(List<LumaPlane> frame) {
            List<LumaPlane> own = planes.stream().map(frame::get).toList();
            return metric instanceof Metric.PerView perView
                    ? perView.score(own.get(0), own.get(1))
                    : ((Metric.Binocular) metric).score(own.get(0), own.get(1), own.get(2), own.get(3));
        }
    }

    /** The series that are wanted, and their values by frame. */
    private static final class Sheet {
        private final Map<Series, SortedMap<Integer, Double>> values = new LinkedHashMap<>();

        /** The score can be had once the frames are done. */
        Supplier<MetricScore> want(Metric metric, OpenClips.Pair reference, OpenClips.Pair test) {
            if (metric instanceof Metric.PerView) {
                var left = series(metric, List.of(reference.left(), test.left()));
                var right = series(metric, List.of(reference.right(), test.right()));
                return () -> MetricScore.ofViews(List.copyOf(left.values()), List.copyOf(right.values()));
            }
            var both = series(metric, List.of(reference.left(), reference.right(), test.left(), test.right()));
            return () -> MetricScore.ofPair(List.copyOf(both.values()));
        }

        private SortedMap<Integer, Double> series(Metric metric, List<Integer> planes) {
            return values.computeIfAbsent(new Series(metric, planes), added -> new ConcurrentSkipListMap<>());
        }

        List<Runnable> tasks(int frame, List<LumaPlane> planes) {
            List<Runnable> tasks = new ArrayList<>();
            values.forEach((series, byFrame) -> tasks.add(() -> byFrame.put(frame, series.score(planes))));
            return tasks;
        }
    }

    @Override
    public Class<Request> inputType() {
        return Request.class;
    }

    @Override
    public Class<Result> outputType() {
        return Result.class;
    }

    @Override
    public Result run(Request request, DoubleConsumer progress) {
        List<Metric> metrics = request.metrics().stream().map(Metrics::named).toList();
        var heartbeat = new Heartbeat(progress);
        try (var clips = new OpenClips(heartbeat)) {
            // The views are opened first, since an original in RGB takes its matrix from them.
            List<OpenClips.Pair> tests = request.stimuli().stream()
                    .map(stimulus -> new OpenClips.Pair(
                            clips.add(stimulus.left().file(), "left file"),
                            clips.add(stimulus.right().file(), "right file")))
                    .toList();
            OpenClips.Pair original = clips.add(request.original(), "reference's ");
            List<String> notes = new ArrayList<>(clips.notes());
            List<Metric> defined = definedAt(clips.size(), metrics, notes);

            Sheet sheet = new Sheet();
            List<Map<String, Supplier<MetricScore>>> wanted = new ArrayList<>();
            for (int i = 0; i < tests.size(); i++) {
                Stimulus stimulus = request.stimuli().get(i);
                var reference = new OpenClips.Pair(plane(original, stimulus.left()), plane(original, stimulus.right()));
                Map<String, Supplier<MetricScore>> scores = new LinkedHashMap<>();
                for (Metric metric : defined) {
                    scores.put(metric.id(), sheet.want(metric, reference, tests.get(i)));
                }
                wanted.add(scores);
            }
            int frames = FrameLoop.run(clips, (frame, planes, before) -> sheet.tasks(frame, planes), heartbeat);
            return new Result(
                    clips.size(),
                    frames,
                    wanted.stream().map(MetricsTask::collected).toList(),
                    notes);
        }
    }

    private static int plane(OpenClips.Pair original, View view) {
        return view.eye() == Eye.LEFT ? original.left() : original.right();
    }

    private static List<Metric> definedAt(Size size, List<Metric> metrics, List<String> notes) {
        List<Metric> defined = new ArrayList<>();
        for (Metric metric : metrics) {
            if (Math.min(size.width(), size.height()) >= metric.smallestSide()) {
                defined.add(metric);
            } else {
                notes.add(metric.title() + " is not defined for pictures of " + size + ": it needs "
                        + metric.smallestSide() + " pixels a side.");
            }
        }
        return defined;
    }

    private static Map<String, MetricScore> collected(Map<String, Supplier<MetricScore>> wanted) {
        Map<String, MetricScore> scores = new LinkedHashMap<>();
        wanted.forEach((metric, score) -> scores.put(metric, score.get()));
        return scores;
    }
}

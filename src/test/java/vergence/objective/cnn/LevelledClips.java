package vergence.objective.cnn;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import vergence.objective.MetricScore;
import vergence.objective.MetricsTask;
import vergence.objective.Original;
import vergence.video.ChildJvm;
import vergence.video.EncodeRequest;
import vergence.video.Encoder;
import vergence.video.Encoding;
import vergence.video.Eye;
import vergence.video.Footage;
import vergence.video.Handling;
import vergence.video.Layout;
import vergence.video.Size;
import vergence.video.Trim;
import vergence.video.ViewRequest;

/** Real scenes compressed at several levels. The label is the level: it is synthetic, and nobody rated these clips. */
public final class LevelledClips {
    public static final ScoreScale SCALE = new ScoreScale("synthetic level", true, true);

    public final List<TrainingPlan.RatedClip> clips = new ArrayList<>();
    public final List<CutTask.Cut> cuts = new ArrayList<>();

    private final Path folder;
    private final Size fit;
    private final List<Integer> qps;
    private final Map<String, Original> originals = new LinkedHashMap<>();

    /** @param qps from the best to the worst */
    public LevelledClips(Path folder, Size fit, List<Integer> qps) {
        this.folder = folder;
        this.fit = fit;
        this.qps = qps;
    }

    /** Each is cut to two segments, from its middle where it is long. */
    public static Map<String, Original> scenes(Function<String, Path> file) {
        Map<String, Original> scenes = new LinkedHashMap<>();
        scenes.put(
                "kitti",
                scene(
                        new Footage.Pair(file.apply("kitti_street_left.mkv"), file.apply("kitti_street_right.mkv")),
                        Trim.WHOLE));
        scenes.put(
                "congo",
                scene(new Footage.Packed(file.apply("congo_360_tb.mp4"), Layout.TOP_BOTTOM), new Trim(5, 0.65)));
        scenes.put(
                "street",
                scene(new Footage.Packed(file.apply("street_vr180_sbs.mp4"), Layout.SIDE_BY_SIDE), new Trim(3, 0.65)));
        scenes.put(
                "earth",
                scene(
                        new Footage.Pair(file.apply("earth_left.mp4"), file.apply("earth_right.mp4")),
                        new Trim(18, 0.76)));
        scenes.put(
                "oak",
                scene(
                        new Footage.Pair(file.apply("oak_overhead_left.mp4"), file.apply("oak_overhead_right.mp4")),
                        new Trim(10, 0.65)));
        return scenes;
    }

    private static Original scene(Footage footage, Trim trim) {
        return new Original(footage, Handling.NONE, trim, null);
    }

    public void add(String source, Original scene) {
        List<ViewRequest> views = new ArrayList<>();
        for (int level = 0; level < qps.size(); level++) {
            String name = source + "_qp" + qps.get(level);
            var cut = new CutTask.Cut(
                    name,
                    folder.resolve(name + "_left.mp4"),
                    folder.resolve(name + "_right.mp4"),
                    folder.resolve(name + ".cubes"));
            views.add(new ViewRequest(Eye.LEFT, Encoding.qp(qps.get(level)), cut.left()));
            views.add(new ViewRequest(Eye.RIGHT, Encoding.qp(qps.get(level)), cut.right()));
            clips.add(new TrainingPlan.RatedClip(name, source, qps.size() - level));
            cuts.add(cut);
        }
        Encoder.encode(new EncodeRequest(scene.footage(), scene.trim(), fit, views), share -> {});
        originals.put(source, new Original(scene.footage(), Handling.NONE, scene.trim(), fit));
    }

    /** PSNR and SSIM by clip. */
    public Map<String, Map<String, Double>> baselines() {
        Map<String, Map<String, Double>> values = new HashMap<>();
        originals.forEach((source, original) -> {
            List<CutTask.Cut> own = cuts.stream()
                    .filter(cut -> cut.name().startsWith(source + "_"))
                    .toList();
            List<MetricsTask.Stimulus> stimuli = own.stream()
                    .map(cut -> new MetricsTask.Stimulus(
                            new MetricsTask.View(Eye.LEFT, cut.left()), new MetricsTask.View(Eye.RIGHT, cut.right())))
                    .toList();
            MetricsTask.Result result = ChildJvm.run(
                    new MetricsTask(),
                    new MetricsTask.Request(original, stimuli, SplitEvaluation.BASELINES),
                    share -> {});
            for (int i = 0; i < own.size(); i++) {
                Map<String, MetricScore> scores = result.stimuli().get(i);
                values.put(
                        own.get(i).name(),
                        Map.of(
                                "psnr",
                                scores.get("psnr").mean(),
                                "ssim",
                                scores.get("ssim").mean()));
            }
        });
        return values;
    }
}

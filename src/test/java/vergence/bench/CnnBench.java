package vergence.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import vergence.objective.cnn.CutTask;
import vergence.objective.cnn.LevelledClips;
import vergence.objective.cnn.LocalRun;
import vergence.objective.cnn.SpeedTask;
import vergence.objective.cnn.SplitEvaluation;
import vergence.objective.cnn.Standing;
import vergence.objective.cnn.TrainTask;
import vergence.objective.cnn.TrainingPlan;
import vergence.platform.DurableFiles;
import vergence.video.ChildJvm;
import vergence.video.Size;

/**
 * Whether the 3D CNN learns, and how fast it runs. Five real scenes are compressed at six levels, and each is tested
 * once, by a network that learned from three others and was validated on the fifth. The labels are synthetic.
 * With the argument "speed" it skips the learning.
 */
public final class CnnBench {
    private static final List<Integer> QPS = List.of(20, 26, 32, 38, 44, 50);
    private static final Size FIT = new Size(480, 360);
    private static final TrainingPlan.Settings SETTINGS = new TrainingPlan.Settings(8, 2048, 1, 5, false);

    private static final LocalRun.Watcher WATCHER = new LocalRun.Watcher() {
        @Override
        public void progress(String stage, double share) {}

        @Override
        public void note(String words) {
            System.err.println(words);
        }
    };

    private CnnBench() {}

    public static void main(String[] args) {
        String data = System.getenv("VERGENCE_TEST_DATA");
        if (data == null) {
            System.err.println(
                    "Set VERGENCE_TEST_DATA to the folder of test data: this benchmark needs its stereo clips.");
            System.exit(Scorecard.BROKEN);
        }
        Scorecard.runAndExit(
                card -> measure(Path.of(data, "stereo"), List.of(args).contains("speed"), card));
    }

    private static void measure(Path clips, boolean speedOnly, Scorecard card) throws IOException {
        Path folder = Files.createTempDirectory("cnn-bench");
        try {
            var levelled = new LevelledClips(folder, FIT, QPS);
            LevelledClips.scenes(clips::resolve).forEach(levelled::add);
            if (speedOnly) {
                ChildJvm.run(new CutTask(), new CutTask.Request(levelled.cuts, Double.MAX_VALUE), share -> {});
            } else {
                measureLearning(levelled, folder, card);
            }
            report(speed(levelled, folder), speedOnly, card);
        } finally {
            DurableFiles.deleteTree(folder);
        }
    }

    private static void measureLearning(LevelledClips levelled, Path folder, Scorecard card) throws IOException {
        var plan = new TrainingPlan(levelled.clips, LevelledClips.SCALE, SETTINGS, false).checked();
        List<Standing.HeldOut> splits =
                LocalRun.run(plan, levelled.cuts, folder, WATCHER).heldOut();
        SplitEvaluation evaluation = SplitEvaluation.of(splits, plan.scale(), levelled.baselines());
        SplitEvaluation.Row headline = evaluation.row("cnn_fusion").orElseThrow();
        Map<String, Double> byScene = new LinkedHashMap<>();
        for (int i = 0; i < splits.size(); i++) {
            byScene.put(
                    splits.get(i).split().test().get(0),
                    headline.splits().get(i).srocc());
        }
        Map<String, SplitEvaluation.Figures> medians = new LinkedHashMap<>();
        evaluation.predictors().forEach(row -> medians.put(row.id(), row.median()));
        card.put("labels", "synthetic: the level of compression")
                .put("heldout_srocc", headline.median().srocc())
                .put("srocc_by_scene", byScene)
                .put("medians", medians)
                .limit("heldout_srocc", Limit.atLeast(0.8));
    }

    private static void report(SpeedTask.Result speed, boolean speedOnly, Scorecard card) {
        var ours = new Repeats(speed.clipSeconds());
        var plain = new Repeats(speed.plainSeconds());
        card.put("train_cubes_per_second", new Repeats(speed.trainCubesPerSecond()))
                .put("predict_cubes_per_second", ours.map(seconds -> SpeedTask.CLIP_CUBES / seconds))
                .ratio("vs_plain", ours, plain)
                .put("largest_score_difference", speed.largestDifference())
                .put("clip_seconds", ours)
                .put("plain_clip_seconds", plain)
                .put("plain_batch", speed.plainBatch())
                .limit("vs_plain", Limit.atMost(0.6))
                .limit("largest_score_difference", Limit.atMost(1e-4));
        if (speedOnly) {
            // Programs that read the short run know two of the figures by these names.
            card.put("plain_seconds", plain).put("largest_difference", speed.largestDifference());
        }
    }

    /** With a briefly trained model, so that the norms that are folded are not neutral. */
    private static SpeedTask.Result speed(LevelledClips levelled, Path folder) {
        List<Path> cubes = levelled.cuts.stream().map(CutTask.Cut::cubes).toList();
        var plan = new TrainingPlan(
                levelled.clips, LevelledClips.SCALE, new TrainingPlan.Settings(1, 1024, 1, 0, false), true);
        ChildJvm.run(
                new TrainTask(),
                new TrainTask.Request(plan, cubes, Standing.START, null, folder, Double.MAX_VALUE),
                share -> {});
        return ChildJvm.run(
                new SpeedTask(), new SpeedTask.Request(folder.resolve(TrainTask.MODEL), cubes), share -> {});
    }
}

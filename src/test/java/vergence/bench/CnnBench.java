package vergence.bench;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.node.ObjectNode;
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

    private static final ObjectMapper JSON =
            new ObjectMapper().setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE);

    private static final LocalRun.Watcher WATCHER = new LocalRun.Watcher() {
        @Override
        public void progress(String stage, double share) {}

        @Override
        public void note(String words) {
            System.err.println(words);
        }
    };

    private record Report(
            String labels,
            Double heldoutSrocc,
            Map<String, Double> sroccByScene,
            Map<String, SplitEvaluation.Figures> medians,
            double trainCubesPerSecond,
            double predictCubesPerSecond,
            double vsPlain,
            double largestScoreDifference,
            double clipSeconds,
            double plainClipSeconds,
            int plainBatch,
            int cores) {}

    private CnnBench() {}

    public static void main(String[] args) throws IOException {
        String data = System.getenv("VERGENCE_TEST_DATA");
        if (data == null) {
            System.err.println(
                    "Set VERGENCE_TEST_DATA to the folder of test data: this benchmark needs its stereo clips.");
            System.exit(2);
        }
        Path folder = Files.createTempDirectory("cnn-bench");
        try {
            var levelled = new LevelledClips(folder, FIT, QPS);
            LevelledClips.scenes(name -> Path.of(data, "stereo", name)).forEach(levelled::add);
            if (List.of(args).contains("speed")) {
                ChildJvm.run(new CutTask(), new CutTask.Request(levelled.cuts, Double.MAX_VALUE), share -> {});
                SpeedTask.Result speed = speed(levelled, folder);
                print(JSON.<ObjectNode>valueToTree(speed).put("vs_plain", speed.clipSeconds() / speed.plainSeconds()));
                return;
            }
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
            System.err.println("SROCC by scene: " + byScene);
            Map<String, SplitEvaluation.Figures> medians = new LinkedHashMap<>();
            evaluation.predictors().forEach(row -> medians.put(row.id(), row.median()));

            SpeedTask.Result speed = speed(levelled, folder);
            var report = new Report(
                    "synthetic: the level of compression",
                    headline.median().srocc(),
                    byScene,
                    medians,
                    speed.trainCubesPerSecond(),
                    speed.predictCubesPerSecond(),
                    speed.clipSeconds() / speed.plainSeconds(),
                    speed.largestDifference(),
                    speed.clipSeconds(),
                    speed.plainSeconds(),
                    speed.plainBatch(),
                    Runtime.getRuntime().availableProcessors());
            print(JSON.valueToTree(report));
        } finally {
            DurableFiles.deleteTree(folder);
        }
    }

    private static void print(ObjectNode figures) {
        System.out.println(figures.toPrettyString());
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

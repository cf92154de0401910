package vergence.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.restassured.path.json.JsonPath;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import vergence.objective.cnn.LevelledClips;
import vergence.objective.cnn.NativeLibrary;
import vergence.objective.cnn.TrainingPlan;
import vergence.testing.Commands;
import vergence.testing.TestData;
import vergence.video.Clips;
import vergence.video.Footage;
import vergence.video.Size;

class CnnCommandIT {
    @TempDir
    Path folder;

    /** The benchmark's experiment, smaller: three scenes, four levels, and each scene left out once. The labels are synthetic. */
    @Test
    void learnsTheLevelOfCompressionOnScenesLeftOut() throws IOException {
        assumeLibrary();
        var levelled = new LevelledClips(folder, new Size(320, 240), List.of(20, 30, 40, 50));
        var scenes = LevelledClips.scenes(name -> TestData.file("stereo/" + name));
        List.of("kitti", "congo", "street").forEach(name -> levelled.add(name, scenes.get(name)));
        StringBuilder table = new StringBuilder("left,right,source,score,ref_left,ref_right\n");
        for (TrainingPlan.RatedClip clip : levelled.clips) {
            String best = clip.source() + "_qp20";
            table.append(String.join(
                    ",",
                    clip.name() + "_left.mp4",
                    clip.name() + "_right.mp4",
                    clip.source(),
                    String.valueOf(clip.score()),
                    best + "_left.mp4",
                    best + "_right.mp4\n"));
        }
        JsonPath result = json(Commands.run(
                "cnn",
                "evaluate",
                Files.writeString(folder.resolve("clips.csv"), table),
                "--splits",
                3,
                "--epochs",
                2,
                "--cubes",
                1024,
                "--simulated",
                "--out",
                folder.resolve("out"),
                "--format",
                "json"));

        assertThat(result.getList("splits.split.test.flatten()")).containsExactlyInAnyOrder("kitti", "congo", "street");
        assertThat(result.getList("predictors.id"))
                .containsExactly("cnn", "cnn_fusion", "cnn_svr", "cnn_fusion_svr", "psnr", "ssim");
        assertThat(result.getDouble("predictors[1].median.srocc"))
                .as(result.getString("predictors.splits.srocc"))
                .isGreaterThan(0.799);
        assertThat(result.getDouble("predictors[4].median.srocc")).isCloseTo(1, within(1e-6));
        assertThat(folder.resolve("out/cnn-evaluation.csv")).content().contains("3D CNN + fusion + SVR");
    }

    @Test
    void withNoSourceToSpareItTrainsOnEverythingAndSaysSo() throws IOException {
        assumeLibrary();
        Footage.Pair pair = Clips.pair(folder, "a", 10);
        String left = pair.left().getFileName().toString();
        Path table = Files.writeString(
                folder.resolve("clips.csv"),
                "Left;Right;Source;Score\r\n" + left + ";" + pair.right().getFileName() + ";a;4,5\r\n" + left + ";"
                        + left + ";a;1,5\r\n");
        Path model = folder.resolve("new/model.json");
        assertRefused(Commands.run("cnn", "train", table, "--out", model), "Set --epochs");

        Commands.Result trained =
                Commands.run("cnn", "train", table, "--out", model, "--epochs", 1, "--cubes", 128, "--scale", "MOS");
        assertThat(trained.out()).as(trained.err()).contains("no source to spare for validation", "all 2 clips");
        assertThat(trained.err()).contains("Epoch 1: training loss", "views are identical");
        assertThat(JsonPath.from(model.toFile()).getDouble("score_mean")).isEqualTo(3);

        JsonPath scored = json(Commands.run(
                "cnn",
                "predict",
                "--model",
                model,
                "--left",
                pair.left(),
                "--right",
                pair.right(),
                "--format",
                "json"));
        List<Float> cubes = scored.getList("map.segments[0].cubes", Float.class);
        assertThat(cubes).hasSize(6 * 4);
        assertThat(scored.getDouble("score"))
                .isCloseTo(
                        cubes.stream().mapToDouble(Float::doubleValue).average().orElseThrow(), within(1e-4));
        assertThat(scored.getString("scale.name")).isEqualTo("MOS");

        List<String> onArm = List.of("-Dorg.bytedeco.javacpp.platform=linux-arm64");
        assertRefused(
                Commands.run(Commands.builder(
                        onArm, "cnn", "predict", "--model", model, "--left", pair.left(), "--right", pair.right())),
                "has none for linux-arm64");
    }

    @Test
    void aTableThatNamesAMissingFileIsRefused() throws IOException {
        Path table = Files.writeString(folder.resolve("clips.csv"), "left,right,source,score\nl.mp4,r.mp4,a,1\n");
        assertRefused(
                Commands.run("cnn", "train", table, "--out", folder.resolve("model")),
                "column 'left': there is no file 'l.mp4'");
    }

    private static void assumeLibrary() {
        assumeTrue(NativeLibrary.missing().isEmpty(), "PyTorch has no build for this platform");
    }

    private static JsonPath json(Commands.Result result) {
        assertThat(result.exitCode()).as(result.err()).isZero();
        return JsonPath.from(result.out());
    }

    private static void assertRefused(Commands.Result result, String words) {
        assertThat(result.exitCode()).as(result.err()).isEqualTo(2);
        assertThat(result.err()).contains(words).doesNotContain("\tat ");
    }
}

package vergence.objective.cnn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import vergence.video.Size;
import vergence.video.VideoException;

class TrainingTest {
    private static final Size SIZE = new Size(64, 32);
    private static final List<TrainingPlan.RatedClip> clips = new ArrayList<>();
    private static final List<Path> cubes = new ArrayList<>();

    @TempDir
    static Path folder;

    private static Path unbroken;

    @BeforeAll
    static void train() throws IOException {
        assumeTrue(NativeLibrary.missing().isEmpty(), "PyTorch has no build for this platform");
        for (int clip = 0; clip < 9; clip++) {
            clips.add(new TrainingPlan.RatedClip("clip" + clip, "source" + clip / 3, 80.0 - 20 * (clip % 3)));
            cubes.add(folder.resolve(clip + ".cubes"));
            CubeFile.write(noise(clip, 10 + 40 * (clip % 3)), 18, cubes.get(clip), () -> {});
        }
        unbroken = run(1, 2, Double.MAX_VALUE);
    }

    private static Segments noise(int seed, int strength) {
        Random random = new Random(seed);
        return Pictures.clip(SIZE, 18, (frame, place) -> 100 + random.nextInt(strength), (frame, place) -> 100);
    }

    private static Path run(long seed, int epochs, double sliceSeconds) throws IOException {
        var plan = new TrainingPlan(
                        clips, LevelledClips.SCALE, new TrainingPlan.Settings(epochs, 128, seed, 0, false), true)
                .checked();
        Path out = Files.createTempDirectory(folder, "run");
        Path checkpoint = out.resolve(TrainTask.CHECKPOINT);
        for (Standing standing = Standing.START; !standing.completes(plan); ) {
            standing = new TrainTask()
                    .run(
                            new TrainTask.Request(
                                    plan,
                                    cubes,
                                    standing,
                                    Files.exists(checkpoint) ? checkpoint : null,
                                    out,
                                    sliceSeconds),
                            share -> {});
        }
        return out.resolve(TrainTask.MODEL);
    }

    @Test
    void aRunResumedAfterEveryEpochGivesTheVerySameModelAndAnotherSeedDoesNot() throws IOException {
        assertThat(run(1, 2, 0)).hasSameBinaryContentAs(unbroken);
        assertThat(Model.read(run(2, 1, 0)).training().epochs().get(0))
                .isNotEqualTo(Model.read(unbroken).training().epochs().get(0));
    }

    @Test
    void trainingStopsEightEpochsAfterTheBestAndKeepsIt() {
        Checkpoint at = Checkpoint.first(1);
        while (!Training.finished(at, 50)) {
            int epoch = at.epochs().size() + 1;
            at = at.after(
                    new Epoch(epoch, 1.0 / epoch, 1.0 + Math.abs(epoch - 3)),
                    new Floats(new float[] {epoch}),
                    at.velocity());
        }
        assertThat(at.epochs()).hasSize(11);
        assertThat(at.best().values).containsExactly(3);
    }

    @Test
    void theSvrFitsItsClipsWithinItsTube() {
        List<Floats> features = IntStream.range(0, 9)
                .mapToObj(i -> new Floats(new float[] {0.5f + i * 1e-3f, 0.5f - i * 1e-3f}))
                .toList();
        Svr svr = Svr.fit(
                features, IntStream.range(0, 9).mapToDouble(i -> 2 + i / 4.0).toArray());
        assertThat(svr.predict(new Floats(new float[] {0.5025f, 0.4975f}))).isCloseTo(2.625, within(0.11));
        assertThat(svr.predict(features.get(8))).isCloseTo(4, within(0.11));
    }

    @Test
    void theMapAddsUpToTheScoreAndShowsWhereAndWhenTheViewsDiffer() throws IOException {
        Random random = new Random(1);
        Segments clip = Pictures.clip(
                new Size(96, 64),
                26,
                (frame, place) -> frame > 18 && place % 96 >= 64 && place / 96 < 32 ? random.nextInt(200) : frame,
                (frame, place) -> frame);
        Prediction made = PredictTask.score(Model.read(unbroken), clip, 4, () -> {});
        Float same = made.segments().get(0).cubes().get(0);
        assertThat(made.segments().get(1).cubes()).containsOnly(same);
        assertThat(IntStream.range(0, 6)
                        .filter(place ->
                                !made.segments().get(2).cubes().get(place).equals(same)))
                .containsExactly(2);
        assertThat(made.segments().stream()
                        .mapToDouble(segment -> segment.weight() * segment.score())
                        .sum())
                .isCloseTo(made.scores().fused(), within(1e-9));
        assertThat(made.notes()).anyMatch(note -> note.contains("96x64") && note.contains("64x32"));
    }

    @Test
    void aFileThatIsNotAWholeModelOfThisVersionIsRefused() throws IOException {
        assertRefused(model -> model.put("version", 2), "has version 2");
        assertRefused(model -> model.put("format", "other"), "not a model file");
        assertRefused(model -> model.put("weights", "AAAA"), "damaged");
        assertRefused(model -> model.putNull("svr_mean"), "damaged");
        assertRefused(model -> model.remove("training"), "damaged");
        Path cut = Files.write(folder.resolve("cut"), Arrays.copyOf(Files.readAllBytes(unbroken), 5000));
        assertThatThrownBy(() -> Model.read(cut))
                .isInstanceOf(VideoException.class)
                .hasMessageContaining("cut short");
        assertThatThrownBy(() -> Model.read(cubes.get(0))).isInstanceOf(VideoException.class);
    }

    private static void assertRefused(Consumer<ObjectNode> damage, String words) throws IOException {
        ObjectNode model = (ObjectNode) Model.JSON.readTree(unbroken.toFile());
        damage.accept(model);
        Path file = Files.writeString(folder.resolve("damaged"), model.toString());
        assertThatThrownBy(() -> Model.read(file))
                .isInstanceOf(VideoException.class)
                .hasMessageContaining(words);
    }
}

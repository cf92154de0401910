package vergence.objective.cnn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import vergence.video.Clips;
import vergence.video.FfmpegProgram;
import vergence.video.Footage;
import vergence.video.Size;

class CubesTest {
    private static final Size SIZE = new Size(100, 70);

    @TempDir
    Path folder;

    @Test
    void cubesHoldTheAbsoluteDifferenceEvery32PixelsAnd8Frames() {
        Segments clip = Pictures.clip(
                SIZE, 33, (frame, place) -> place % 100 + 3 * frame, (frame, place) -> 200 - 2 * (place / 100));
        List<Integer> firstFrames = new ArrayList<>();
        while (clip.advance()) {
            firstFrames.add(clip.firstFrame());
            assertThat(clip.cubes()).isEqualTo(6);
            byte[] expected = new byte[10 * 32 * 32];
            for (int i = 0; i < expected.length; i++) {
                int frame = clip.firstFrame() + i / 1024;
                expected[i] = (byte) Math.abs(64 + i % 32 + 3 * frame - (200 - 2 * (32 + i / 32 % 32)));
            }
            assertThat(clip.cube(5)).isEqualTo(expected);
        }
        assertThat(firstFrames).containsExactly(0, 8, 16);
    }

    @Test
    void motionSumsSquaredFrameDifferencesWithinTheSegment() {
        // The left view jumps by 3 into frame 8, where the second segment starts, and the right by 2 into frame 17.
        Segments clip =
                Pictures.clip(SIZE, 26, (frame, place) -> frame < 8 ? 0 : 3, (frame, place) -> frame < 17 ? 0 : 2);
        List<Double> motions = new ArrayList<>();
        while (clip.advance()) {
            motions.add(clip.motion());
        }
        assertThat(motions).containsExactly(9 * 7000.0, 4 * 7000.0, 4 * 7000.0);
    }

    @Test
    void aClipWithoutOneWholeCubeIsRefused() {
        assertThatThrownBy(
                        () -> Pictures.clip(SIZE, 9, (f, p) -> 0, (f, p) -> 1).advance())
                .hasMessageContaining("has 9 frames");
        assertThatThrownBy(() -> Pictures.clip(new Size(64, 30), 10, (f, p) -> 0, (f, p) -> 1))
                .hasMessageContaining("64x30");
    }

    @Test
    void aLargeClipKeepsAFixedNumberOfCubesFromEverySegment() throws IOException {
        int frames = 8 * 39 + 10;
        Path path = folder.resolve("cubes");
        CubeFile.write(
                Pictures.clip(new Size(320, 192), frames, (frame, place) -> frame / 8, (frame, place) -> 0),
                frames,
                path,
                () -> {});
        var file = new CubeFile(path);
        assertThat(file.cubes()).isEqualTo(40 * 51);
        assertThat(file.cube(7 * 51)[0]).isEqualTo((byte) 7);
        assertThat(file.cube(40 * 51 - 1)[Cube.BYTES - 1]).isEqualTo((byte) 40);
        assertThat(file.motion(39)).isEqualTo(320 * 192);
    }

    @Test
    void tenBitsAndFullRangeGiveTheLumaOfAnOrdinaryFile() {
        Footage.Pair plain = Clips.pair(folder, "plain", 2);
        Path deep = folder.resolve("deep.mkv");
        Path full = folder.resolve("full.mkv");
        FfmpegProgram.run("-i", plain.left(), "-pix_fmt yuv420p10le -c:v ffv1", deep);
        FfmpegProgram.run("-i", plain.right(), "-vf scale=in_range=tv:out_range=pc -color_range pc -c:v ffv1", full);
        try (var ordinary = new StereoLuma(plain, () -> {});
                var unusual = new StereoLuma(new Footage.Pair(deep, full), () -> {})) {
            List<byte[]> expected = ordinary.next();
            List<byte[]> got = unusual.next();
            assertThat(got.get(0)).isEqualTo(expected.get(0));
            for (int i = 0; i < got.get(1).length; i++) {
                assertThat(got.get(1)[i] & 0xff)
                        .isCloseTo(Math.max(16, Math.min(235, expected.get(1)[i] & 0xff)), within(1));
            }
        }
    }

    @Test
    void fusionWeighsSegmentsByMotionAndAStillClipFallsBackToTheMean() {
        Fusion moving = fusion(1, 3);
        assertThat(moving.fused().score()).isEqualTo(0.25 * 2 + 0.75 * 6);
        assertThat(moving.mean().score()).isEqualTo(4);
        assertThat(moving.fused().features().values).startsWith(0.25f, 0.75f, 0f);
        assertThat(fusion(0, 0).fused().score()).isEqualTo(4);
        assertThat(fusion(0, 0).share(0)).isEqualTo(0.5);
    }

    private static Fusion fusion(double... motions) {
        var fusion = new Fusion();
        for (int segment = 0; segment < 2; segment++) {
            var output = new Network.Output(2);
            output.scores[0] = 4 * segment + 1;
            output.scores[1] = 4 * segment + 3;
            output.features[segment] = 5;
            fusion.add(output, motions[segment]);
        }
        return fusion;
    }
}

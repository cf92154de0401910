package vergence.video;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vergence.testing.TestData;

class BadSourcesTest {
    @TempDir
    Path folder;

    private Path view(String name, Size size, int rate, int frames) {
        return Clips.view(folder.resolve(name), Eye.LEFT, size, rate, frames);
    }

    private Path good() {
        return view("good.y4m", Clips.SIZE, 25, 50);
    }

    private Path saved(String options, String name) {
        FfmpegProgram.run("-i", good(), options, folder.resolve(name));
        return folder.resolve(name);
    }

    private void assertRefused(Footage footage, Trim trim, String... words) {
        assertThatThrownBy(() -> Views.both(folder, footage, trim, Views.FIT))
                .isInstanceOf(VideoException.class)
                .hasMessageContainingAll(words)
                .hasMessageNotContaining(folder.toString());
    }

    private void assertRefusedAsRight(Path right, String... words) {
        assertRefused(new Footage.Pair(good(), right), Trim.WHOLE, words);
    }

    @Test
    void unequalViewsAreExplained() {
        assertRefusedAsRight(
                view("a.y4m", new Size(160, 128), 25, 50), "size", "192x128 in the left", "160x128 in the right");
        assertRefusedAsRight(
                view("b.y4m", Clips.SIZE, 30, 50), "frame rate", "25 frames a second", "30 frames a second");
        assertRefusedAsRight(view("c.y4m", Clips.SIZE, 25, 49), "length", "50 frames (2 s)", "49 frames (1.96 s)");
        assertRefusedAsRight(saved("-vf setsar=2", "d.y4m"), "size", "pixel aspect ratio of 2");
    }

    @Test
    void aTrimPastTheEndStatesTheLength() {
        var pair = new Footage.Pair(good(), good());
        assertRefused(pair, new Trim(2, null), "starts at 2 s", "only 2 s long");
        assertRefused(pair, new Trim(1, 1.5), "ends at 2.5 s", "only 2 s long");
    }

    @Test
    void whatIsPastALimitIsRefusedFromItsHeader() throws IOException {
        // Neither file holds the frames that it announces, so a refusal after reading them would say something else.
        Path huge = Files.writeString(folder.resolve("huge.y4m"), "YUV4MPEG2 W9000 H1000 F25:1 C420\nFRAME\n");
        assertRefusedAsRight(huge, "9000x1000", "8192 pixels a side");
        Path slow = saved("-vf setpts=400*PTS -fps_mode passthrough -c:v ffv1", "slow.mkv");
        byte[] bytes = Files.readAllBytes(slow);
        Files.write(slow, Arrays.copyOf(bytes, bytes.length / 2));
        assertRefusedAsRight(slow, "784", "limit for a clip is 600 s");
    }

    @Test
    void whatIsNotVideoIsNamedAsSuch() throws IOException {
        assertRefusedAsRight(folder.resolve("missing"), "The right file does not exist");
        assertRefusedAsRight(Files.createFile(folder.resolve("empty")), "The right file is empty");
        assertRefusedAsRight(
                Files.writeString(folder.resolve("text"), "rater,score\n".repeat(200)), "cannot be read as video");
        assertRefusedAsRight(saved("-frames:v 1", "still.png"), "cannot be read as video");
        FfmpegProgram.run("-f lavfi -i sine=d=0.2", folder.resolve("sound.m4a"));
        assertRefusedAsRight(folder.resolve("sound.m4a"), "The right file has no video track");
    }

    @ParameterizedTest
    @CsvSource({"a.mp4, -movflags faststart", "b.mp4, -an", "a.mkv, -an", "a.avi, -an", "a.y4m, -an"})
    void aTruncatedFileIsRefused(String name, String options) throws IOException {
        Path file = saved(options, name);
        byte[] bytes = Files.readAllBytes(file);
        Files.write(file, Arrays.copyOf(bytes, bytes.length * 2 / 3));
        assertRefused(new Footage.Packed(file, Layout.TOP_BOTTOM), Trim.WHOLE, "The file ", "cut short");
    }

    @ParameterizedTest
    @CsvSource({"a.mp4, -c:v libx264 -qp 10", "a.mkv, -c:v ffv1 -level 3", "a.avi, -c:v mpeg4 -q:v 2"})
    void aDamagedFileIsRefusedAndLeavesNoOutput(String name, String options, @TempDir Path out) throws IOException {
        Path file = saved(options, name);
        byte[] bytes = Files.readAllBytes(file);
        Arrays.fill(bytes, bytes.length * 6 / 10, bytes.length * 6 / 10 + 400, (byte) 0);
        Files.write(file, bytes);
        var request = new EncodeRequest(
                new Footage.Pair(good(), file),
                Trim.WHOLE,
                Views.FIT,
                List.of(Views.request(out, Eye.RIGHT, Encoding.PRISTINE)));
        assertThatThrownBy(() -> Encoder.encode(request, share -> {}))
                .isInstanceOf(VideoException.class)
                .hasMessageContainingAll("The right file", "damaged");
        assertThat(out).isEmptyDirectory();
    }

    @Test
    void aPlaylistCannotPullInAnotherFile() throws IOException {
        saved("-c:v libx264", "other.ts");
        Path script = Files.writeString(folder.resolve("script"), "ffconcat version 1.0\nfile other.ts\n");
        Path playlist = Files.writeString(
                folder.resolve("list.m3u8"),
                "#EXTM3U\n#EXT-X-TARGETDURATION:2\n#EXTINF:2,\nother.ts\n#EXT-X-ENDLIST\n");
        for (Path file : List.of(script, playlist)) {
            assertThat(FfmpegProgram.frameNumbers(file))
                    .as("an unguarded reader follows it")
                    .hasSize(50);
            assertRefusedAsRight(file, "The right file cannot be read as video");
        }
    }

    @Test
    void aLayoutThatContradictsTheFilesTagIsRefused() {
        Path file = saved("-metadata:s:v stereo_mode=top_bottom", "tagged.mkv");
        assertRefused(new Footage.Packed(file, Layout.SIDE_BY_SIDE), Trim.WHOLE, "tagged as top-bottom");
    }

    @Test
    void spatialVideoIsNotCutInHalf() {
        Path file = TestData.file("awkward/water_180_mvhevc_5frames.mov");
        assertRefused(new Footage.Packed(file, Layout.SIDE_BY_SIDE), Trim.WHOLE, "MV-HEVC");
    }
}

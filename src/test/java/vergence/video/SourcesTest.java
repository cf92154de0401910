package vergence.video;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import vergence.testing.TestData;

/** However a source was saved, its views show the right frames, the right way up, in the right colours. */
class SourcesTest {
    @TempDir
    Path folder;

    private Path clean(int frames) {
        return Clips.pair(folder, "clean", frames).left();
    }

    private Path saved(Path from, String options, String name) {
        Path file = folder.resolve(name);
        FfmpegProgram.run("-i", from, options, file);
        return file;
    }

    @ParameterizedTest
    @EnumSource(names = {"SIDE_BY_SIDE", "TOP_BOTTOM"})
    void aPackedFileSplitsIntoItsEyes(Layout layout) {
        List<EncodedView> views =
                Views.both(folder, Clips.packed(folder, "both", layout, 20), new Trim(0.2, 0.4), new Size(96, 96));
        for (Eye eye : Eye.values()) {
            EncodedView view = views.get(eye == Eye.LEFT ? 0 : 1);
            assertThat(new Size(view.width(), view.height())).isEqualTo(new Size(96, 64));
            assertThat(FfmpegProgram.frameNumbers(view.file())).isEqualTo(Views.numbers(5, 10));
            assertThat(FfmpegProgram.eyes(view.file())).containsOnly(eye);
        }
    }

    @Test
    void aFileTaggedAsRightViewFirstIsUnswapped() {
        Footage.Pair pair = Clips.pair(folder, "pair", 5);
        Path file = folder.resolve("swapped.mkv");
        FfmpegProgram.run(
                "-i",
                pair.right(),
                "-i",
                pair.left(),
                "-lavfi hstack -c:v ffv1 -metadata:s:v stereo_mode=right_left",
                file);
        EncodedView left = Views.both(folder, new Footage.Packed(file, Layout.SIDE_BY_SIDE))
                .get(0);
        assertThat(FfmpegProgram.eyes(left.file())).containsOnly(Eye.LEFT);
    }

    @Test
    void halvesOfOddWidthAreCutAtTheRightPixel() {
        Path file =
                saved(Clips.packed(folder, "both", Layout.SIDE_BY_SIDE, 3).file(), "-vf crop=382:128:0:0", "odd.y4m");
        EncodedView right = Views.both(folder, new Footage.Packed(file, Layout.SIDE_BY_SIDE))
                .get(1);
        assertThat(FfmpegProgram.psnr(right.file(), file, "crop=190:128:191:0:exact=1"))
                .isGreaterThan(42);
    }

    @ParameterizedTest
    @CsvSource({
        "a.mp4, -c:v libx264 -g 10",
        "open.mp4, -c:v libx264 -x264-params open-gop=1:keyint=10:scenecut=0",
        "a.mkv, -c:v libx265 -preset ultrafast -x265-params log-level=none:keyint=10",
        "a.webm, -c:v libvpx-vp9 -deadline realtime -g 10",
        "a.m2ts, -c:v libx264 -g 10",
        "a.avi, -c:v mpeg4 -bf 2 -q:v 2",
        "h264.avi, -c:v libx264",
        "a.mpg, -c:v mpeg2video -bf 2 -q:v 2",
        "a.mov, -c:v prores",
        "late.mkv, -c:v ffv1 -output_ts_offset 7"
    })
    void aTrimSelectsExactFramesInEveryFormat(String name, String options) {
        Path file = saved(clean(40), options, name);
        EncodedView view = Views.single(folder, file, new Trim(0.92, null));
        assertThat(FfmpegProgram.frameNumbers(view.file())).isEqualTo(Views.numbers(23, 17));
        assertThat(view.frameRate()).isEqualTo(25);
    }

    @Test
    void framesThatAnEditListHidesStayHidden() {
        Path cut = folder.resolve("cut.mp4");
        FfmpegProgram.run("-ss 0.4 -i", saved(clean(30), "-c:v libx264", "whole.mp4"), "-c copy", cut);
        assertThat(FfmpegProgram.frameNumbers(
                        Views.single(folder, cut, Trim.WHOLE).file()))
                .isEqualTo(Views.numbers(10, 20));
    }

    @Test
    void aVariableRateKeepsEachFrameAtItsTime() {
        Path file =
                saved(clean(10), "-vf select=not(between(n\\,3\\,5)) -fps_mode passthrough -c:v libx264", "gap.mkv");
        assertThat(FfmpegProgram.frameNumbers(
                        Views.single(folder, file, Trim.WHOLE).file()))
                .containsExactly(0, 1, 2, 2, 2, 2, 6, 7, 8, 9);
    }

    @Test
    void interlacedVideoLosesItsCombing() {
        Path fast = Clips.view(folder.resolve("fast.y4m"), Eye.LEFT, Clips.SIZE, 50, 20);
        // Only the texture: the counter's last bit flips with each field, which no deinterlacer can tell from detail.
        Path progressive = saved(fast, "-vf crop=192:96:0:32", "texture.y4m");
        Path file = saved(progressive, "-vf interlace=lowpass=0 -flags +ildct+ilme -c:v libx264 -qp 4", "fields.ts");
        EncodedView view = Views.single(folder, file, Trim.WHOLE);
        assertThat(view.frames()).isEqualTo(10);
        assertThat(FfmpegProgram.psnr(view.file(), progressive, "framestep=2"))
                .isGreaterThan(FfmpegProgram.psnr(file, progressive, "framestep=2") + 4);
    }

    @ParameterizedTest
    @CsvSource({"0, 1, -1, 0", "-1, 0, 0, -1", "0, -1, 1, 0", "-1, 0, 0, 1", "0, 1, 1, 0"})
    void aTurnedOrMirroredFileLooksAsItDoesInAPlayer(int a, int b, int c, int d) throws IOException {
        Path file = saved(clean(3), "-c:v libx264 -colorspace bt709", "turned.mp4");
        // Versions of ffmpeg disagree on the option for this, so the track header's matrix is written directly.
        int matrix = Files.readString(file, ISO_8859_1).lastIndexOf("tkhd") + 44;
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file));
        bytes.position(matrix)
                .putInt(a << 16)
                .putInt(b << 16)
                .putInt(0)
                .putInt(c << 16)
                .putInt(d << 16);
        Files.write(file, bytes.array());
        assertThat(FfmpegProgram.text("-v info -i", file, "-f null -")).containsPattern("(?i)display ?matrix");
        assertThat(FfmpegProgram.psnr(Views.single(folder, file, Trim.WHOLE).file(), file, "null"))
                .isGreaterThan(45);
    }

    /** By BT.709, R'G'B' (200, 80, 40) is Y' 104.1, Cb 98.4 and Cr 182.3 at limited range. */
    @ParameterizedTest
    @CsvSource({
        "bgr0, pc, bt709, rgb",
        "yuv420p, tv, bt709, bt709",
        "yuv420p, pc, bt709, bt709",
        "yuv420p, tv, bt601, smpte170m",
        "yuv420p, pc, bt601, smpte170m",
        "yuv420p, tv, bt601, unknown",
        "yuv422p10le, tv, bt709, bt709"
    })
    void colourIsConvertedToBt709AtLimitedRange(String format, String range, String matrix, String tag) {
        Path file = folder.resolve("colour.mkv");
        FfmpegProgram.run(
                "-f lavfi -i color=0xc85028:64x48:25:0.12,format=rgb24 -vf scale=flags=accurate_rnd:out_range=" + range
                        + ":out_color_matrix=" + matrix + ",format=" + format + ",setparams=colorspace="
                        + tag.replace("rgb", "gbr") + " -c:v ffv1",
                file);
        assertColour(file, 104.1, 98.4, 182.3, 1.5);
    }

    /** The same colour as above, taken to HDR or a wide gamut by ffmpeg, with SDR white at 203 nits. */
    @ParameterizedTest
    @ValueSource(strings = {"bt709", "smpte2084", "arib-std-b67"})
    void wideGamutAndHdrComeBackToTheSameColour(String transfer) {
        Path file = folder.resolve("wide.mkv");
        FfmpegProgram.run(
                "-f lavfi -i color=0xc85028:64x48:25:0.12,format=gbrp -vf zscale=tin=bt709:pin=bt709:npl=203:p=bt2020:m=bt2020nc:r=limited:t="
                        + transfer + ",format=yuv420p10le -c:v ffv1",
                file);
        // Tone mapping compresses the brighter tones a little, to leave room for highlights.
        assertColour(file, 104.1, 98.4, 182.3, transfer.equals("bt709") ? 1.5 : 8);
    }

    private void assertColour(Path source, double y, double cb, double cr, double tolerance) {
        byte[] planes = FfmpegProgram.run(
                "-i", Views.single(folder, source, Trim.WHOLE).file(), "-frames:v 1 -vf crop=2:2 -f rawvideo -");
        assertThat(new double[] {planes[0] & 0xff, planes[4] & 0xff, planes[5] & 0xff})
                .containsExactly(new double[] {y, cb, cr}, within(tolerance));
    }

    @Test
    void theKittiPairMatchesItsOwnEyes() {
        Path left = TestData.file("stereo/kitti_street_left.mkv");
        Path right = TestData.file("stereo/kitti_street_right.mkv");
        List<EncodedView> views = Views.both(folder, new Footage.Pair(left, right));
        String scaled = "scale=720:218:out_color_matrix=bt709:out_range=tv,format=yuv420p";
        assertThat(views).extracting(EncodedView::frames).containsOnly(21);
        assertThat(FfmpegProgram.psnr(views.get(0).file(), left, scaled)).isGreaterThan(45);
        assertThat(FfmpegProgram.psnr(views.get(1).file(), right, scaled)).isGreaterThan(45);
    }

    @Test
    void theCongoClipHasItsLeftEyeOnTopAndSquarePixels() {
        Path file = TestData.file("stereo/congo_360_tb.mp4");
        List<EncodedView> views =
                Views.both(folder, new Footage.Packed(file, Layout.TOP_BOTTOM), new Trim(0, 0.5), Views.FIT);
        assertThat(FfmpegProgram.psnr(views.get(0).file(), file, "crop=1920:540:0:0,scale=720:360"))
                .isGreaterThan(45);
        assertThat(FfmpegProgram.psnr(views.get(1).file(), file, "crop=1920:540:0:540,scale=720:360"))
                .isGreaterThan(45);
    }

    @ParameterizedTest
    @CsvSource({
        "bear-vp9-odd-dimensions.webm, 0, 160, 120, 1.001",
        "cursed-vfr.mp4, 7, 720, 330, 8.726",
        "roadtrip-vp92-10bit.webm, 2.5, 426, 240, 3.002",
        "rotate-buck-bunny.mp4, 1.5, 270, 480, 1.875",
        "sample_android_slow_motion.mp4, 0, 720, 406, 0.525",
        "sample_with_color_info.mp4, 0, 270, 480, 0.298",
        "sample_with_increasing_timestamps_320w_240h_5s.mp4, 4.5, 320, 240, 5",
        "sar_2x1.mp4, 4.5, 640, 180, 5",
        "small_input.y4m, 0, 64, 36, 0.2",
        "test_stereo_left_right.webm, 0, 256, 144, 2.08"
    })
    void awkwardFilesKeepTheirShapeAndLength(String name, double start, int width, int height, double end) {
        EncodedView view = Views.single(folder, TestData.file("awkward/" + name), new Trim(start, null));
        assertThat(new Size(view.width(), view.height())).isEqualTo(new Size(width, height));
        assertThat(start + view.frames() / view.frameRate()).isCloseTo(end, within(1 / view.frameRate()));
    }
}

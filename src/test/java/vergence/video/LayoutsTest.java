package vergence.video;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vergence.testing.TestData;

/** However the two views are stored, each reaches its own eye in its own shape. */
class LayoutsTest {
    @TempDir
    Path folder;

    private Path saved(Path from, String options, String name) {
        FfmpegProgram.run("-i", from, options, folder.resolve(name));
        return folder.resolve(name);
    }

    private Path packed(Layout layout) {
        return Clips.packed(folder, "both", layout, 4).file();
    }

    private static void assertEyes(List<EncodedView> views, Eye first, Eye second) {
        assertThat(FfmpegProgram.eyes(views.get(0).file())).containsOnly(first);
        assertThat(FfmpegProgram.eyes(views.get(1).file())).containsOnly(second);
    }

    /** Without setsar, ffmpeg states the squeeze as the shape of the pixels. */
    @ParameterizedTest
    @CsvSource({
        "HALF_SIDE_BY_SIDE, 'scale=192:128,setsar=1'",
        "HALF_SIDE_BY_SIDE, scale=192:128",
        "HALF_TOP_BOTTOM, 'scale=192:128,setsar=1'",
        "HALF_TOP_BOTTOM, scale=192:128"
    })
    void squeezedViewsRegainTheirShape(Layout layout, String squeeze) {
        Path file = saved(packed(layout.unsqueezed()), "-vf " + squeeze, "half.y4m");
        List<EncodedView> views = Views.both(folder, new Footage.Packed(file, layout));
        assertThat((double) views.get(0).width() / views.get(0).height()).isEqualTo(1.5);
        assertEyes(views, Eye.LEFT, Eye.RIGHT);
    }

    @ParameterizedTest
    @CsvSource({
        "TOP_BOTTOM, a.mkv, -metadata:s:v stereo_mode=top_bottom, LEFT, RIGHT",
        "SIDE_BY_SIDE, a.mkv, -metadata:s:v stereo_mode=right_left, RIGHT, LEFT",
        "SIDE_BY_SIDE, a.mp4, -c:v libx264 -x264-params frame-packing=3, LEFT, RIGHT"
    })
    void theLayoutComesFromTheTags(Layout layout, String name, String options, Eye first, Eye second) {
        Path file = saved(packed(layout), options, name);
        assertEyes(Views.both(folder, new Footage.Packed(file, Layout.AUTO)), first, second);
    }

    @ParameterizedTest
    @CsvSource({"SIDE_BY_SIDE, probably side-by-side", "TOP_BOTTOM, probably top-bottom"})
    void withoutTagsALayoutIsSuggestedAndNotGuessed(Layout layout, String suggestion) {
        var untagged = new Footage.Packed(packed(layout), Layout.AUTO);
        assertThatThrownBy(() -> Views.both(folder, untagged)).hasMessageContainingAll("has no tag", suggestion);
    }

    @Test
    void aProbeStatesSizeRateLengthAndTaggedLayout() {
        assertThat(Probe.of(TestData.file("awkward/test_stereo_left_right.webm")))
                .isEqualTo(new Probe(new Size(256, 144), 12.5, 2.08, Layout.SIDE_BY_SIDE));
    }

    @Test
    void eyesCanBeSwappedAndA2dFileGoesToBoth() {
        Footage.Pair pair = Clips.pair(folder, "pair", 3);
        assertEyes(Views.both(folder, pair, new Handling(true, null, null), Trim.WHOLE), Eye.RIGHT, Eye.LEFT);
        assertEyes(Views.both(folder, new Footage.Packed(pair.right(), Layout.MONO)), Eye.RIGHT, Eye.RIGHT);
    }

    /** The sample's SEI gives its base layer, which is what the ffmpeg program decodes, to the right eye. */
    @Test
    void spatialVideoGivesEachEyeItsLayer() {
        Path file = TestData.file("awkward/water_180_mvhevc_5frames.mov");
        List<EncodedView> views = Views.both(folder, new Footage.Packed(file, Layout.AUTO));
        assertThat(views).extracting(EncodedView::frames).containsOnly(5);
        assertThat(FfmpegProgram.psnr(views.get(1).file(), file, "scale=430:480"))
                .isGreaterThan(45);
        assertThat(FfmpegProgram.psnr(views.get(0).file(), file, "scale=430:480"))
                .isBetween(25.0, 40.0);
    }

    @ParameterizedTest
    @CsvSource({"-c:v libx264", "-c:v libx265 -preset ultrafast -x265-params log-level=none"})
    void aFileWithOneViewIsNotTakenForSpatialVideo(String codec) {
        var single = new Footage.Packed(saved(packed(Layout.TOP_BOTTOM), codec, "one.mp4"), Layout.MV_HEVC);
        assertThatThrownBy(() -> Views.both(folder, single)).hasMessageContaining("has no second view");
    }

    @ParameterizedTest
    @CsvSource({"yuv420p, 25, 25", "yuv422p10le, 29.97, 29.97002997", "uyvy422, 12.5, 12.5"})
    void rawYuvIsReadAsStated(String format, double stated, double exact) {
        Path file = saved(packed(Layout.SIDE_BY_SIDE), "-f rawvideo -pix_fmt " + format, "raw.yuv");
        var raw = new Handling(false, new RawFormat(384, 128, stated, format), null);
        List<EncodedView> views = Views.both(folder, new Footage.Packed(file, Layout.SIDE_BY_SIDE), raw, Trim.WHOLE);
        assertThat(FfmpegProgram.frameNumbers(views.get(1).file())).containsExactly(0, 1, 2, 3);
        assertThat(views.get(0).frameRate()).isBetween(exact - 1e-6, exact + 1e-6);
        assertEyes(views, Eye.LEFT, Eye.RIGHT);
    }

    @Test
    void rawYuvThatIsWronglyDescribedIsExplained() {
        var file = new Footage.Packed(saved(packed(Layout.TOP_BOTTOM), "-f rawvideo", "raw.yuv"), Layout.TOP_BOTTOM);
        assertThatThrownBy(() -> Views.both(folder, file)).hasMessageContaining("For raw YUV, state its size");
        assertThatThrownBy(() -> read(file, new RawFormat(200, 256, 25, null)))
                .hasMessageContainingAll("not a whole number of frames", "294912 bytes", "200x256 yuv420p has 76800");
        assertThatThrownBy(() -> read(file, new RawFormat(192, 256, 25, "i420x")))
                .hasMessageContaining("pixel format");
        assertThatThrownBy(() -> read(file, new RawFormat(192, 256, 0, null))).hasMessageContaining("frame rate");
    }

    private void read(Footage footage, RawFormat raw) {
        Views.both(folder, footage, new Handling(false, raw, null), Trim.WHOLE);
    }

    /** As a camcorder writes it: 192-byte packets, top field first, 4:3 pixels, and AC-3 sound. */
    @Test
    void interlacedAvchdComesOutProgressiveWithSquarePixels() {
        Path file = folder.resolve("00001.MTS");
        FfmpegProgram.run(
                "-i",
                Clips.pair(folder, "clean", 30).left(),
                "-f lavfi -i sine=d=1.2:r=48000 -vf setsar=4/3,setfield=tff -flags +ildct+ilme -c:v libx264 -g 12"
                        + " -x264-params tff=1:bluray-compat=1:open-gop=1 -c:a ac3 -f mpegts -mpegts_m2ts_mode 1",
                file);
        EncodedView view = Views.single(folder, file, new Trim(0.6, null));
        assertThat(new Size(view.width(), view.height())).isEqualTo(new Size(192, 96));
        assertThat(view.frameRate()).isEqualTo(25);
        assertThat(FfmpegProgram.frameNumbers(view.file())).isEqualTo(Views.numbers(15, 15));
    }
}

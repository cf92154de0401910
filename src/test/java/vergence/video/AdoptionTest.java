package vergence.video;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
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

/** Stimuli that a researcher encoded. */
class AdoptionTest {
    private static final int FRAMES = 24;

    @TempDir
    Path folder;

    private Path saved(Eye eye, String options, String name) {
        Path clean = Clips.view(folder.resolve("clean.y4m"), eye, Clips.SIZE, Clips.RATE, FRAMES);
        FfmpegProgram.run("-i", clean, options, folder.resolve(name));
        return folder.resolve(name);
    }

    private EncodedView adopted(Path file) {
        return Views.adopted(folder, new Footage.Packed(file, Layout.MONO), Handling.NONE, Trim.WHOLE)
                .get(0);
    }

    private static byte[] decoded(Path file) {
        return FfmpegProgram.run("-i", file, "-an -fps_mode passthrough -f rawvideo -");
    }

    @ParameterizedTest
    @CsvSource({
        "a.mp4, -crf 30",
        "a.mkv, -crf 30 -r 24000/1001 -vf setpts=N*1001/24000/TB",
        "a.ts, -crf 30 -g 10",
        "baseline.mov, -profile:v baseline",
        "open.mp4, -x264-params open-gop=1:keyint=8:scenecut=0"
    })
    void playableH264KeepsItsPicturesAndLosesItsSettingsText(String name, String options) throws IOException {
        Path file = saved(Eye.LEFT, "-c:v libx264 " + options, name);
        EncodedView view = adopted(file);
        assertThat(view.origin()).as(view.settings()).isEqualTo(Origin.UNTOUCHED);
        assertThat(Arrays.equals(decoded(view.file()), decoded(file))).isTrue();
        assertThat(Files.readString(file, ISO_8859_1)).contains("x264");
        assertThat(Files.readString(view.file(), ISO_8859_1)).doesNotContain("x264", "Lavc", "Lavf");
        assertThat(view.index().samples())
                .extracting(FrameIndex.Sample::frame)
                .containsExactlyInAnyOrderElementsOf(Views.numbers(0, FRAMES));
        assertThat(view.index().samples().get(0).key()).isTrue();
        assertThat(view.index().codec()).matches("avc1\\.(42|64)....");
    }

    @Test
    void onlyIdrFramesOfAnOpenGopAreOfferedAsKeyframes() {
        Path file = saved(Eye.LEFT, "-c:v libx264 -x264-params open-gop=1:keyint=8:scenecut=0", "open.mp4");
        assertThat(adopted(file).index().samples())
                .filteredOn(FrameIndex.Sample::key)
                .hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({"-an, smpte170m", "-colorspace bt709, bt709", "-s 1280x96 -vf setsar=1 -aspect 1280:96, bt709"})
    void theBitstreamStatesItsColours(String options, String matrix) {
        Path stream = folder.resolve("bare.h264");
        FfmpegProgram.run("-i", adopted(saved(Eye.LEFT, options, "a.mp4")).file(), "-c copy", stream);
        assertThat(FfmpegProgram.text("-v info -i", stream, "-frames:v 1 -f null -"))
                .contains("yuv420p(tv, " + matrix);
    }

    @ParameterizedTest
    @CsvSource({
        "a.webm, -c:v libvpx-vp9 -deadline realtime, 'vp9, not H.264', 192",
        "a.mp4, -c:v libx264 -qp 0, High profile, 192",
        "a.mp4, -c:v libx264 -pix_fmt yuv420p10le, High profile, 192",
        "a.mp4, -c:v libx264 -pix_fmt yuvj420p, full range, 192",
        "a.mp4, -c:v libx264 -flags +ildct+ilme, interlaced, 192",
        "a.mp4, -c:v libx264 -vf setsar=2, not square, 384",
        "a.avi, -c:v libx264, in which order, 192",
        "a.mkv, -c:v libx264 -vf select=abs(n-5) -fps_mode passthrough, variable frame rate, 192"
    })
    void theRestIsConvertedAtItsOwnSizeAndSaysWhy(String name, String options, String reason, int width) {
        EncodedView view = adopted(saved(Eye.LEFT, options, name));
        assertThat(view.origin()).isEqualTo(Origin.CONVERTED);
        assertThat(view.settings()).contains(reason);
        assertThat(new Size(view.width(), view.height())).isEqualTo(new Size(width, 128));
        assertThat(view.frames()).isEqualTo(FRAMES);
        assertThat(view.psnr()).isGreaterThan(45);
    }

    @Test
    void framesHiddenByAnEditListAreNotDelivered() {
        Path cut = folder.resolve("cut.mp4");
        FfmpegProgram.run("-ss 0.4 -i", saved(Eye.LEFT, "-c:v libx264", "whole.mp4"), "-c copy", cut);
        EncodedView view = adopted(cut);
        assertThat(view.settings()).contains("frames that are not shown");
        assertThat(FfmpegProgram.frameNumbers(view.file())).isEqualTo(Views.numbers(10, 14));
    }

    @Test
    void aRotatedFileIsTurnedUpright() {
        var file = new Footage.Packed(TestData.file("awkward/rotate-buck-bunny.mp4"), Layout.MONO);
        Tracks tracks = Tracks.of(file, Handling.NONE, Trim.WHOLE, () -> {});
        assertThat(new Remuxer(tracks.left(), tracks.rate(), () -> {})
                        .obstacle()
                        .orElseThrow())
                .contains("rotated");
        assertThat(tracks.left().geometry().shownSize()).isEqualTo(new Size(1080, 1920));
    }

    @Test
    void bothEyesAreTreatedAlike() {
        Path left = saved(Eye.LEFT, "-c:v libx264", "left.mp4");
        var pair = new Footage.Pair(left, saved(Eye.RIGHT, "-c:v libx264", "right.mkv"));
        List<EncodedView> swapped = Views.adopted(folder, pair, new Handling(true, null, null), Trim.WHOLE);
        assertThat(swapped).extracting(EncodedView::origin).containsOnly(Origin.UNTOUCHED);
        assertThat(FfmpegProgram.eyes(swapped.get(0).file())).containsOnly(Eye.RIGHT);

        var mixed = new Footage.Pair(left, saved(Eye.RIGHT, "-c:v ffv1", "lossless.mkv"));
        assertThat(Views.adopted(folder, mixed, Handling.NONE, Trim.WHOLE))
                .allMatch(view -> view.settings().contains("the right file is ffv1"));
        assertThat(Views.adopted(folder, pair, Handling.NONE, new Trim(0.2, null)))
                .allMatch(view -> view.origin() == Origin.CONVERTED && view.frames() == FRAMES - 5);
    }

    @Test
    void damageIsNotPassedOn() throws IOException {
        Path file = saved(Eye.LEFT, "-c:v libx264 -qp 10", "a.mp4");
        byte[] bytes = Files.readAllBytes(file);
        Arrays.fill(bytes, bytes.length * 7 / 10, bytes.length * 7 / 10 + 400, (byte) 0);
        Files.write(file, bytes);
        assertThatThrownBy(() -> adopted(file))
                .isInstanceOf(VideoException.class)
                .hasMessageContaining("damaged");
    }
}

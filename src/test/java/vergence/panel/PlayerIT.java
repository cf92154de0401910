package vergence.panel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.microsoft.playwright.Page;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacv.FFmpegFrameRecorder;
import org.bytedeco.javacv.Java2DFrameConverter;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import vergence.panel.PlayerRig.Reading;
import vergence.panel.PlayerRig.Run;
import vergence.panel.PlayerRig.Tally;
import vergence.testing.Browsers;
import vergence.video.EncodeRequest;
import vergence.video.EncodedView;
import vergence.video.Encoder;
import vergence.video.Encoding;
import vergence.video.Eye;
import vergence.video.Footage;
import vergence.video.Packer;
import vergence.video.Size;
import vergence.video.Trim;
import vergence.video.ViewRequest;

class PlayerIT {
    private static final int WIDTH = 192;
    private static final int HEIGHT = 128;
    private static final int FRAMES = 25;

    /** The quarters of each eye's picture, in reading order. The wrong colour matrix would move red or green by 10 or more. */
    private static final List<Color> LEFT =
            List.of(new Color(220, 40, 60), new Color(30, 200, 90), new Color(120, 120, 120), new Color(70, 60, 230));

    private static final List<Color> RIGHT =
            List.of(new Color(20, 150, 210), new Color(240, 20, 170), new Color(200, 230, 30), new Color(10, 10, 10));

    private static List<EncodedView> counter;
    private static List<EncodedView> counterOneFrameLater;
    private static List<EncodedView> colours;

    private static Path packedCounter;

    private Page page;
    private PlayerRig rig;

    @BeforeAll
    static void encodeClips(@TempDir Path folder) throws IOException {
        Footage numbered = new Footage.Rendered("counter");
        counter = encode(numbered, new Trim(0, 1.0), Encoding.qp(35), folder.resolve("counter"));
        counterOneFrameLater = encode(numbered, new Trim(0.04, 1.0), Encoding.qp(35), folder.resolve("later"));
        Footage painted = new Footage.Pair(paint(LEFT, folder.resolve("l.mkv")), paint(RIGHT, folder.resolve("r.mkv")));
        colours = encode(painted, Trim.WHOLE, Encoding.PRISTINE, folder.resolve("colours"));
        packedCounter = Packer.pack(counter.get(0).file(), counter.get(1).file(), folder.resolve("packed.mp4"))
                .file();
    }

    @BeforeEach
    void openRig() throws IOException {
        page = Browsers.newPage();
        rig = new PlayerRig(page);
    }

    @AfterEach
    void closeRig() {
        page.close();
        rig.close();
    }

    @ParameterizedTest
    @CsvSource({"anaglyph,canvas", "anaglyph,webgl", "side-by-side,canvas", "side-by-side,webgl"})
    void showsEachLeftFrameWithItsRightFrameInOrderToTheEnd(String display, String renderer) throws IOException {
        Run run = rig.play(rig.offer(counter.get(0), counter.get(1)), display, renderer);

        Tally tally = Tally.of(FRAMES, run.readings());
        assertThat(tally.mismatched()).isZero();
        assertThat(run.readings().stream().map(Reading::left).toList())
                .isSorted()
                .doesNotHaveDuplicates()
                .startsWith(0)
                .endsWith(FRAMES - 1);
        assertThat(run.playback().dropped()).isEqualTo(tally.dropped());
        assertThat(run.playback().renderer()).isEqualTo(renderer);
        assertThat(run.playback().milliseconds()).as("never hurried").isGreaterThan(990);
        assertThat(run.playback().inexact()).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"anaglyph,1800,1200", "side-by-side,960,640", "side-by-side-half,900,1200", "row-interleaved,1800,1200"
    })
    void reportsTheSizeOfOneViewInDevicePixels(String display, int width, int height) throws IOException {
        page.evaluate("() => { window.devicePixelRatio = 1.5; }");

        Run run = rig.play(rig.offer(colours.get(0), colours.get(1)), display, "auto");

        assertThat(List.of(run.playback().width(), run.playback().height())).containsExactly(width, height);
    }

    @Test
    void withoutWebCodecsPlaysThePackedCopyInStepAndCallsItInexact() throws IOException {
        page.evaluate("() => { window.VideoDecoder = undefined; }");
        String clip = rig.offer(counter.get(0), counter.get(1));
        rig.server().offerPacked(clip, packedCounter);

        Run run = rig.play(clip, "anaglyph", "auto");

        assertThat(Tally.of(FRAMES, run.readings()).mismatched()).isZero();
        assertThat(run.readings().stream().map(Reading::left).distinct().toList())
                .isSorted()
                .hasSizeGreaterThan(1);
        assertThat(run.playback().inexact()).isTrue();
        assertThat(run.playback().milliseconds()).isGreaterThan(900);
    }

    @Test
    void countsAPairThatCouldNotBeShownInItsTimeAsLate() throws IOException {
        page.evaluate("""
                () => {
                  const refresh = requestAnimationFrame;
                  window.requestAnimationFrame = (callback) => setTimeout(() => refresh(callback), 600);
                }""");

        Run run = rig.play(rig.offer(colours.get(0), colours.get(1)), "anaglyph", "auto");

        // The clip lasts 400 ms, so it is over by the refresh after its first pair.
        assertThat(run.playback().late()).isPositive().isEqualTo(run.readings().size() - 1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"anaglyph", "side-by-side"})
    void theTallyCatchesAViewThatIsOneFrameAhead(String display) throws IOException {
        Run run = rig.play(rig.offer(counter.get(0), counterOneFrameLater.get(1)), display, "auto");

        assertThat(run.readings())
                .allSatisfy(reading -> assertThat(reading.right()).isEqualTo(reading.left() + 1));
        assertThat(Tally.of(FRAMES, run.readings()).mismatched())
                .isPositive()
                .isEqualTo(run.readings().size());
    }

    @Test
    void theTallyCatchesSwappedEyes() throws IOException {
        Run run = rig.play(rig.offer(counter.get(1), counter.get(0)), "anaglyph", "auto");

        assertThat(Tally.of(FRAMES, run.readings()).mismatched())
                .isPositive()
                .isEqualTo(run.readings().size());
    }

    @Test
    void skipsWholePairsWhenThePageIsHeldUpAndCountsThem() throws IOException {
        page.evaluate("""
                () => {
                  setInterval(() => { for (const end = performance.now() + 200; performance.now() < end; ); }, 300);
                }""");

        Run run = rig.play(rig.offer(counter.get(0), counter.get(1)), "anaglyph", "auto");

        Tally tally = Tally.of(FRAMES, run.readings());
        assertThat(tally.mismatched()).isZero();
        assertThat(tally.dropped()).isPositive().isEqualTo(run.playback().dropped());
    }

    @ParameterizedTest
    @ValueSource(strings = {"canvas", "webgl"})
    void anaglyphTakesRedFromTheLeftSourceAndCyanFromTheRight(String renderer) throws IOException {
        BufferedImage picture = rig.firstPicture(rig.offer(colours.get(0), colours.get(1)), "anaglyph", renderer);

        assertThat(List.of(picture.getWidth(), picture.getHeight())).containsExactly(WIDTH, HEIGHT);
        for (int quarter = 0; quarter < 4; quarter++) {
            Color right = RIGHT.get(quarter);
            assertQuarter(
                    picture, 0, quarter, new Color(LEFT.get(quarter).getRed(), right.getGreen(), right.getBlue()));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"canvas", "webgl"})
    void sideBySideShowsBothSourcesAtFullSizeLeftFirst(String renderer) throws IOException {
        BufferedImage picture = rig.firstPicture(rig.offer(colours.get(0), colours.get(1)), "side-by-side", renderer);

        assertThat(List.of(picture.getWidth(), picture.getHeight())).containsExactly(2 * WIDTH, HEIGHT);
        for (int quarter = 0; quarter < 4; quarter++) {
            assertQuarter(picture, 0, quarter, LEFT.get(quarter));
            assertQuarter(picture, WIDTH, quarter, RIGHT.get(quarter));
        }
    }

    @Test
    void refusesViewsOfDifferentLengths() throws IOException {
        String clip = rig.offer(counter.get(0), colours.get(1));

        assertThatThrownBy(() -> rig.play(clip, "anaglyph", "auto")).hasMessageContaining("differ in length");
    }

    @Test
    void refusesAViewThatWasCutShort() throws IOException {
        EncodedView view = counter.get(0);
        byte[] whole = Files.readAllBytes(view.file());
        String clip = rig.server().offer(whole, view.index(), Arrays.copyOf(whole, whole.length / 2), view.index());

        assertThatThrownBy(() -> rig.play(clip, "anaglyph", "auto")).hasMessageContaining("arrived incomplete");
    }

    @Test
    void failsWhenOneViewIsDamagedMidway() throws IOException {
        EncodedView view = counter.get(0);
        byte[] whole = Files.readAllBytes(view.file());
        byte[] damaged = whole.clone();
        Arrays.fill(damaged, (int) view.index().samples().get(FRAMES / 2).offset(), damaged.length, (byte) -1);
        String clip = rig.server().offer(whole, view.index(), damaged, view.index());

        assertThatThrownBy(() -> rig.play(clip, "anaglyph", "auto")).hasMessageContaining("could not decode");
    }

    private static void assertQuarter(BufferedImage picture, int origin, int quarter, Color expected) {
        Color shown = new Color(
                picture.getRGB(origin + WIDTH / 4 + quarter % 2 * WIDTH / 2, HEIGHT / 4 + quarter / 2 * HEIGHT / 2));
        assertThat(shown.getRed()).isCloseTo(expected.getRed(), within(3));
        assertThat(shown.getGreen()).isCloseTo(expected.getGreen(), within(3));
        // Chromium's software conversion (libyuv) weights Cb by 2 where BT.709 has 2.11, which dulls a strong blue.
        assertThat(shown.getBlue()).isCloseTo(expected.getBlue(), within(10));
    }

    static List<EncodedView> encode(Footage footage, Trim trim, Encoding left, Path folder) throws IOException {
        Files.createDirectories(folder);
        List<ViewRequest> views = List.of(
                new ViewRequest(Eye.LEFT, left, folder.resolve("left.mp4")),
                new ViewRequest(Eye.RIGHT, Encoding.PRISTINE, folder.resolve("right.mp4")));
        return Encoder.encode(new EncodeRequest(footage, trim, new Size(WIDTH, HEIGHT), views), progress -> {});
    }

    /** A lossless RGB clip, so that the expected colours owe nothing to the product's own conversions. */
    private static Path paint(List<Color> quarters, Path file) throws IOException {
        BufferedImage picture = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_3BYTE_BGR);
        Graphics2D pen = picture.createGraphics();
        for (int quarter = 0; quarter < 4; quarter++) {
            pen.setColor(quarters.get(quarter));
            pen.fillRect(quarter % 2 * WIDTH / 2, quarter / 2 * HEIGHT / 2, WIDTH / 2, HEIGHT / 2);
        }
        try (var converter = new Java2DFrameConverter();
                var recorder = new FFmpegFrameRecorder(file.toFile(), WIDTH, HEIGHT)) {
            recorder.setVideoCodec(avcodec.AV_CODEC_ID_FFV1);
            recorder.setPixelFormat(avutil.AV_PIX_FMT_BGR0);
            recorder.setFrameRate(25);
            recorder.start();
            for (int frame = 0; frame < 10; frame++) {
                recorder.record(converter.convert(picture));
            }
        }
        return file;
    }
}

package vergence.panel;

import static org.assertj.core.api.Assertions.assertThat;
import static vergence.panel.Stereo3d.largestDifference;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.Page;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vergence.panel.PlayerRig.Call;
import vergence.study.Viewing;
import vergence.testing.Browsers;
import vergence.video.EncodedView;
import vergence.video.Encoding;
import vergence.video.Footage;
import vergence.video.Trim;

class DisplaysIT {
    private static final List<String> RENDERERS = List.of("canvas", "webgl");

    private static final Map<String, Stereo3d> JUDGES = new HashMap<>();
    private static Page page;
    private static PlayerRig rig;
    private static String clip;

    @BeforeAll
    static void encodeAClip(@TempDir Path folder) throws IOException {
        List<EncodedView> views =
                PlayerIT.encode(new Footage.Rendered("market"), new Trim(0, 0.08), Encoding.PRISTINE, folder);
        page = Browsers.newPage();
        rig = new PlayerRig(page);
        clip = rig.offer(views.get(0), views.get(1));
        String mirrored = rig.offer(views.get(1), views.get(0));
        for (String renderer : RENDERERS) {
            BufferedImage left = rig.firstPicture(clip, "2d", renderer);
            BufferedImage right = rig.firstPicture(mirrored, "2d", renderer);
            assertThat(largestDifference(left, right))
                    .as("views that can be told apart")
                    .isGreaterThan(50);
            JUDGES.put(renderer, new Stereo3d(left, right, Files.createDirectory(folder.resolve(renderer))));
        }
    }

    @BeforeEach
    void fitTheStageToTheClip() {
        rig.placeStage("width: 192px; height: 128px");
    }

    @AfterAll
    static void closeRig() {
        page.close();
        rig.close();
    }

    /** Where channels are weighed, FFmpeg rounds down and we round to the nearest. */
    @ParameterizedTest
    @CsvSource({
        "anaglyph, arcc, 0",
        "anaglyph-dubois, arcd, 1",
        "anaglyph-half-colour, arch, 1",
        "anaglyph-grey, arcg, 1",
        "green-magenta, agmd, 1",
        "amber-blue, aybd, 1",
        "side-by-side, sbsl, 0",
        "cross-eyed, sbsr, 0",
        "side-by-side-half, sbs2l, 0",
        "top-bottom, abl, 0",
        "top-bottom-half, ab2l, 0",
        "row-interleaved, irl, 0",
        "2d, ml, 0"
    })
    void composesThePixelsThatFfmpegDoes(String display, String format, int tolerance) throws IOException {
        for (String renderer : RENDERERS) {
            BufferedImage expected = JUDGES.get(renderer).compose(format);

            assertThat(largestDifference(rig.firstPicture(clip, display, renderer), expected))
                    .as(renderer)
                    .isLessThanOrEqualTo(tolerance);
        }
    }

    @ParameterizedTest
    @CsvSource({"side-by-side, sbsr", "top-bottom, abr", "2d, ml"})
    void swappingExchangesTheEyesOfAStereoDisplayOnly(String display, String format) throws IOException {
        BufferedImage swapped =
                PlayerRig.picture(rig.call(new Call("firstPicture", clip, display, "canvas", true, false)));

        assertThat(largestDifference(swapped, JUDGES.get("canvas").compose(format)))
                .isZero();
    }

    @Test
    void aTvGetsEachViewInTheMiddleOfItsOwnHalf() throws IOException {
        rig.placeStage("width: 512px; height: 256px");

        BufferedImage picture = rig.firstPicture(clip, "side-by-side-half", "canvas");

        // A screen of 2:1 leaves 32 columns on each side of a view of 192x128.
        assertThat(picture.getWidth()).isEqualTo(512);
        assertThat(largestDifference(
                        picture.getSubimage(32, 0, 192, 128),
                        JUDGES.get("canvas").compose("ml")))
                .isZero();
        assertThat(largestDifference(
                        picture.getSubimage(288, 0, 192, 128),
                        JUDGES.get("canvas").compose("mr")))
                .isZero();
    }

    @Test
    void aStudyMayAllowExactlyTheStereoDisplaysThatThePlayerHas() {
        Object names = page.evaluate("""
                async () => Object.keys((await import("/static/player/player.js")).DISPLAY_LABELS)
                    .filter((name) => name !== "2d").sort()""");

        assertThat(names).isEqualTo(Viewing.known().stream().sorted().toList());
    }

    /** On a screenshot, with the stage's edges between CSS pixels, starting on an odd row and on an even one. */
    @ParameterizedTest
    @CsvSource({"1.25", "1.75"})
    void interleavedRowsFallOnTheScreensOwnRowsAtAFractionalPixelRatio(double ratio) throws IOException {
        try (Browser browser = Browsers.launch("--force-device-scale-factor=" + ratio, "--window-size=500,500")) {
            Page scaled = browser.newContext(new Browser.NewContextOptions().setViewportSize(null))
                    .newPage();
            try (PlayerRig scaledRig = new PlayerRig(scaled)) {
                assertThat(((Number) scaled.evaluate("devicePixelRatio")).doubleValue())
                        .isEqualTo(ratio);
                for (String renderer : RENDERERS) {
                    for (double top : new double[] {10.3, 11, 11.6}) {
                        scaledRig.placeStage("left: 7.3px; width: 333.3px; height: 201.7px; top: " + top + "px");
                        scaledRig.call(new Call("showRows", "", "", renderer));

                        BufferedImage screen = ImageIO.read(new ByteArrayInputStream(scaled.screenshot()));

                        int[] wrongRows = IntStream.range((int) (top * ratio) + 1, (int) ((top + 201) * ratio) - 1)
                                .filter(y -> (screen.getRGB(200, y) & 0xffffff) != (y % 2 == 0 ? 0xffffff : 0))
                                .toArray();
                        assertThat(wrongRows).as(renderer + " from " + top).isEmpty();
                    }
                }
            }
        }
    }
}

package vergence.objective;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import vergence.testing.TestData;
import vergence.video.Eye;
import vergence.video.FfmpegProgram;
import vergence.video.VideoException;

class MetricsTest {
    @TempDir
    Path folder;

    private static MetricsTask.Result compare(
            Path referenceLeft, Path referenceRight, Path left, Path right, List<String> metrics) {
        return new MetricsTask()
                .run(MetricsTask.Request.ofFiles(referenceLeft, referenceRight, left, right, metrics), share -> {});
    }

    private static MetricScore score(MetricsTask.Result result, String metric) {
        return Objects.requireNonNull(result.stimuli().get(0).get(metric));
    }

    private static MetricScore psnr(Path reference, Path test) {
        return score(compare(reference, reference, test, test, List.of("psnr")), "psnr");
    }

    private Path clip(String name, int width, int height, int frames, Pictures.Scene scene) {
        return Pictures.write(folder.resolve(name + ".y4m"), width, height, frames, scene);
    }

    private MetricScore noisyLeftBlurredRight(String metric, int width, int height) {
        return score(
                compare(
                        clip("rl", width, height, 2, Pictures::texture),
                        clip("rr", width, height, 2, Pictures::rightView),
                        clip("l", width, height, 2, Pictures.noisy(Pictures::texture, 25)),
                        clip("r", width, height, 2, Pictures.blurred(Pictures::rightView)),
                        List.of(metric)),
                metric);
    }

    /** From scikit-image (SSIM), NumPy (MS-SSIM) and Octave (FSIM). The sizes make FSIM downsample by 1, 2 and 3. */
    @ParameterizedTest
    @CsvSource({
        "ssim, 237, 181, 0.6984146359, 0.7600735201",
        "ms-ssim, 237, 181, 0.9602659260, 0.9720184288",
        "ms-ssim, 400, 386, 0.9582292496, 0.9711982134",
        "fsim, 237, 181, 0.8567345589, 0.8846990083",
        "fsim, 400, 386, 0.9637150126, 0.9657523591",
        "fsim, 700, 642, 0.9816038572, 0.9900079628"
    })
    void agreesWithOtherImplementations(String metric, int width, int height, double left, double right) {
        MetricScore score = noisyLeftBlurredRight(metric, width, height);
        assertThat(score.left()).isCloseTo(left, within(1e-6));
        assertThat(score.right()).isCloseTo(right, within(1e-6));
        assertThat(score.mean()).isCloseTo((left + right) / 2, within(1e-6));
    }

    @Test
    void cyclopeanScoreAgreesWithTheModelWrittenInNumPy() {
        MetricScore score = noisyLeftBlurredRight("cyclopean-ms-ssim", 237, 181);
        assertThat(score.mean()).isCloseTo(0.9657778674, within(5e-5));
        assertThat(score.left()).isNull();
        assertThat(score.frames().mean()).hasSize(2);
    }

    @Test
    void sharpEyeMasksABlurredOneInTheCyclopeanScore() {
        Pictures.Scene verySoft = Pictures.blurred(Pictures.blurred(Pictures::rightView));
        Path left = clip("l", 240, 180, 1, Pictures::texture);
        var result = compare(
                left,
                clip("rr", 240, 180, 1, Pictures::rightView),
                left,
                clip("r", 240, 180, 1, verySoft),
                List.of("ms-ssim", "cyclopean-ms-ssim"));
        assertThat(score(result, "cyclopean-ms-ssim").mean())
                .isGreaterThan(score(result, "ms-ssim").mean());
    }

    @ParameterizedTest
    @ValueSource(strings = {"yuv420p", "yuv420p10le"})
    void psnrOfEachFrameIsFfmpegs(String pixelFormat) {
        Path reference = folder.resolve("reference.mkv");
        Path test = folder.resolve("test.mp4");
        FfmpegProgram.run("-f lavfi -i testsrc2=s=322x182:d=1.2 -pix_fmt " + pixelFormat + " -c:v ffv1", reference);
        FfmpegProgram.run("-i", reference, "-c:v libx264 -preset veryfast -crf 33", test);
        String log =
                new String(FfmpegProgram.run("-i", test, "-i", reference, "-lavfi psnr=stats_file=- -f null -"), UTF_8);
        List<Double> expected = Pattern.compile("psnr_y:([\\d.]+)")
                .matcher(log)
                .results()
                .map(found -> Double.valueOf(found.group(1)))
                .toList();
        assertThat(expected).hasSize(30);
        assertThat(psnr(reference, test).frames().left())
                .zipSatisfy(expected, (ours, theirs) -> assertThat(ours).isCloseTo(theirs, within(0.01)));
    }

    @Test
    void rgbReferenceTakesTheMatrixOfTheClipThatWasMadeFromIt() {
        Path reference = folder.resolve("rgb.mkv");
        FfmpegProgram.run("-f lavfi -i testsrc=s=160x120:d=0.1 -pix_fmt bgr0 -c:v ffv1", reference);
        for (String colour : List.of("", "-vf scale=out_color_matrix=bt709 -colorspace bt709 ")) {
            Path test = folder.resolve(colour.length() + ".mp4");
            FfmpegProgram.run("-i", reference, colour + "-pix_fmt yuv420p -c:v libx264 -qp 0", test);
            assertThat(psnr(reference, test).mean()).isGreaterThan(55);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"bear-vp9-odd-dimensions.webm", "roadtrip-vp92-10bit.webm", "small_input.y4m"})
    void awkwardFileEqualsItsLosslessCopy(String name) {
        Path original = TestData.file("awkward/" + name);
        Path copy = folder.resolve("copy.mkv");
        FfmpegProgram.run("-i", original, "-an -fps_mode passthrough -c:v ffv1", copy);
        assertThat(psnr(original, copy).mean()).isEqualTo(100);
    }

    @Test
    void identicalClipsScoreTheMostThatEachMetricGivesEvenWhenBlank() {
        Pictures.Scene left = (frame, x, y) -> frame == 0 ? Pictures.texture(0, x, y) : 16 * (frame - 1);
        Pictures.Scene right = (frame, x, y) -> frame == 0 ? Pictures.rightView(0, x, y) : 16 * (frame - 1);
        var result = compare(
                clip("a", 200, 180, 3, left),
                clip("b", 200, 180, 3, right),
                clip("c", 200, 180, 3, left),
                clip("d", 200, 180, 3, right),
                Metrics.ids());
        for (String metric : Metrics.ids()) {
            assertThat(score(result, metric).frames().mean())
                    .as(metric)
                    .containsOnly(metric.equals("psnr") ? 100.0 : 1.0);
        }
    }

    @Test
    void everyFrameMeetsItsOwnReferenceAndStimuliShareViews() {
        Path referenceLeft = clip("rl", 32, 32, 40, (frame, x, y) -> 3 * frame);
        Path referenceRight = clip("rr", 32, 32, 40, (frame, x, y) -> 200 - frame);
        var left = new MetricsTask.View(Eye.LEFT, clip("l", 32, 32, 40, (frame, x, y) -> 4 * frame + 1));
        var right = new MetricsTask.View(Eye.RIGHT, clip("r", 32, 32, 40, (frame, x, y) -> 205 - frame));
        List<Map<String, MetricScore>> scores = new MetricsTask()
                .run(
                        new MetricsTask.Request(
                                Original.files(referenceLeft, referenceRight, null),
                                List.of(new MetricsTask.Stimulus(left, right), new MetricsTask.Stimulus(right, right)),
                                List.of("psnr")),
                        share -> {})
                .stimuli();
        List<Double> frames =
                Objects.requireNonNull(scores.get(0).get("psnr")).frames().left();
        for (int frame = 0; frame < 40; frame++) {
            assertThat(frames.get(frame)).isCloseTo(20 * Math.log10(255.0 / (frame + 1)), within(1e-9));
        }
        assertThat(Objects.requireNonNull(scores.get(1).get("psnr")).left())
                .isCloseTo(20 * Math.log10(51), within(1e-9));
    }

    @Test
    void unequalClipsAreRefusedByName() {
        Path reference = clip("reference", 32, 32, 3, Pictures::texture);
        assertThatThrownBy(() -> psnr(reference, clip("wide", 48, 32, 3, Pictures::texture)))
                .isInstanceOf(VideoException.class)
                .hasMessageContainingAll("wide.y4m", "48x32", "reference.y4m", "32x32");
        assertThatThrownBy(() -> psnr(reference, clip("short", 32, 32, 2, Pictures::texture)))
                .isInstanceOf(VideoException.class)
                .hasMessageContainingAll("short.y4m", "has 2 frames", "has 3");
    }

    @Test
    void metricThatNeedsLargerPicturesIsLeftOutWithAReason() {
        Path small = clip("small", 192, 128, 1, Pictures::texture);
        var result = compare(small, small, small, small, List.of("ssim", "ms-ssim"));
        assertThat(result.stimuli().get(0)).containsOnlyKeys("ssim");
        assertThat(result.notes()).singleElement().asString().contains("MS-SSIM", "176");
    }
}

package vergence.video;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vergence.testing.TestData;
import vergence.video.Findings.EyeOrder;

/** Faults are planted with the ffmpeg program, then measured and undone. */
class AlignmentTest {
    @TempDir
    Path folder;

    private Path filtered(Path from, String filters, String name) {
        Path file = folder.resolve(name + ".y4m");
        FfmpegProgram.run("-i", from, "-vf " + filters + ",setsar=1,format=yuv420p -fps_mode passthrough", file);
        return file;
    }

    private static Findings measured(Footage footage, boolean swap, Trim trim) {
        var meter = new ProgressMeter(share -> {});
        return AlignmentMeasurement.of(Tracks.of(footage, new Handling(swap, null, null), trim, meter), trim, meter);
    }

    private static Findings.Shifts shifts(Findings findings) {
        return Objects.requireNonNull(findings.shifts());
    }

    private static Footage.Pair real(String name, String ending) {
        return new Footage.Pair(
                TestData.file("stereo/" + name + "_left." + ending),
                TestData.file("stereo/" + name + "_right." + ending));
    }

    private static Handling aligned(double down, double across, int frames, boolean colour) {
        return new Handling(false, null, new Alignment(down, across, frames, colour));
    }

    @ParameterizedTest
    @CsvSource({"7, 3", "-20, -2"})
    void aPlantedShiftAndDelayAreRecovered(int halfPixels, int delay) {
        Footage.Pair pair = PlantedPair.write(folder, halfPixels, delay, 15);
        Findings found = measured(pair, false, Trim.WHOLE);
        assertThat(found.proposal().verticalPx()).isCloseTo(halfPixels / 2.0, within(0.25));
        assertThat(found.frameOffset()).isEqualTo(delay);
        assertThat(found.beyondShift()).isFalse();
        assertThat(found.warnings(Alignment.NONE)).anyMatch(warning -> warning.contains("out of step"));

        List<EncodedView> views = Views.both(folder, pair, new Handling(false, null, found.proposal()), Trim.WHOLE);
        Findings after =
                measured(new Footage.Pair(views.get(0).file(), views.get(1).file()), false, Trim.WHOLE);
        assertThat(shifts(after).verticalPx()).isCloseTo(0, within(0.1));
        assertThat(shifts(after).farthestPx())
                .isCloseTo(shifts(found).farthestPx() - shifts(found).nearestPx(), within(2.0));
        assertThat(after.frameOffset()).isZero();
    }

    @Test
    void theRangeMatchesTheTrueDisparityOfTheCones() {
        var pair = new Footage.Pair(
                filtered(TestData.file("stills/cones_im2.png"), "null", "left"),
                filtered(TestData.file("stills/cones_im6.png"), "null", "right"));
        byte[] truth = FfmpegProgram.run("-i", TestData.file("stills/cones_disp2.png"), "-pix_fmt gray -f rawvideo -");
        double[] known = IntStream.range(0, truth.length)
                .mapToDouble(i -> (truth[i] & 0xff) / 4.0)
                .filter(disparity -> disparity > 0)
                .sorted()
                .toArray();
        Findings found = measured(pair, false, Trim.WHOLE);
        Findings.Disparity range = Objects.requireNonNull(found.disparity(Alignment.NONE));
        assertThat(range.nearest()).isCloseTo(-known[known.length * 99 / 100] / 450, within(0.01));
        assertThat(range.farthest()).isCloseTo(-known[known.length / 100] / 450, within(0.01));
        assertThat(found.warnings(Alignment.NONE)).anyMatch(warning -> warning.contains("in front of the screen"));
        assertThat(found.warnings(found.proposal())).noneMatch(warning -> warning.contains("in front of the screen"));
        assertThat(found.frameOffset()).isNull();
        assertThat(found.eyes()).isEqualTo(EyeOrder.PLAUSIBLE);
        assertThat(measured(pair, true, Trim.WHOLE).warnings(Alignment.NONE))
                .anyMatch(warning -> warning.contains("eyes seem swapped"));
    }

    @Test
    void anUnrectifiedPairIsBeyondAShiftAndItsEyesAreNotGuessed() {
        Findings found = measured(real("oak_overhead", "mp4"), false, new Trim(0, 0.07));
        assertThat(found.beyondShift()).isTrue();
        assertThat(found.warnings(found.proposal())).anyMatch(text -> text.contains("beyond what a shift can mend"));
        assertThat(found.eyes()).isEqualTo(EyeOrder.UNSURE);
    }

    @Test
    void theDepthOfATurningGlobeIsNotTakenForADelay() {
        Findings found = measured(real("earth", "mp4"), false, new Trim(0, 1.0));
        assertThat(found.proposal().frameOffset()).isZero();
        assertThat(found.eyes()).isEqualTo(EyeOrder.UNSURE);
    }

    @Test
    void aBlankClipIsReportedAsUnmeasurable() {
        Path blank = filtered(Clips.pair(folder, "pair", 10).left(), "lutyuv=y=100", "blank");
        Findings found = measured(new Footage.Pair(blank, blank), false, Trim.WHOLE);
        assertThat(found.proposal()).isEqualTo(Alignment.NONE);
        assertThat(found.frameOffset()).isNull();
        assertThat(found.warnings(Alignment.NONE)).singleElement().asString().contains("Too few points");
    }

    @Test
    void wholePixelShiftsCropBothViewsToWhatTheyShare() {
        Footage.Pair pair = Clips.pair(folder, "pair", 3);
        List<EncodedView> views = Views.both(folder, pair, aligned(5, -8, 0, false), Trim.WHOLE);
        assertThat(FfmpegProgram.psnr(views.get(0).file(), pair.left(), "crop=184:122:8:0:exact=1"))
                .isGreaterThan(45);
        assertThat(FfmpegProgram.psnr(views.get(1).file(), pair.right(), "crop=184:122:0:5:exact=1"))
                .isGreaterThan(45);
        assertThatThrownBy(() -> Views.both(folder, pair, aligned(100, 0, 0, false), Trim.WHOLE))
                .hasMessageContaining("more than half");
    }

    /** The left file has 20 frames and the right has 15, each numbered from 0. */
    @ParameterizedTest
    @CsvSource({"3, 0, , 3, 0, 15", "-3, 0, , 0, 3, 12", "3, 0.2, 0.2, 5, 2, 5", "0, 0, 0.4, 0, 0, 10"})
    void anOffsetOrADurationPairsViewsOfUnequalLength(
            int offset, double start, Double duration, int firstLeft, int firstRight, int count) {
        var pair = new Footage.Pair(
                Clips.pair(folder, "long", 20).left(),
                Clips.pair(folder, "short", 15).right());
        List<EncodedView> views = Views.both(folder, pair, aligned(0, 0, offset, false), new Trim(start, duration));
        assertThat(FfmpegProgram.frameNumbers(views.get(0).file())).isEqualTo(Views.numbers(firstLeft, count));
        assertThat(FfmpegProgram.frameNumbers(views.get(1).file())).isEqualTo(Views.numbers(firstRight, count));
    }

    @Test
    void whatOnlyOneViewShowsIsNotTakenForAColourCast() {
        Path street = real("kitti_street", "mkv").left();
        var pair = new Footage.Pair(
                filtered(street, "trim=end_frame=1,crop=400:240:0:0", "left"),
                filtered(street, "trim=end_frame=1,crop=400:240:50:20", "right"));
        assertThat(measured(pair, false, Trim.WHOLE).colourDifference()).isLessThan(0.5);
    }

    @Test
    void aPlantedColourCastIsProposedForMatchingAndUndone() {
        Path left = Clips.pair(folder, "pair", 5).left();
        var pair = new Footage.Pair(left, filtered(left, "lutyuv=y=val*0.8+8:u=val+9", "cast"));
        assertThat(measured(pair, false, Trim.WHOLE).proposal().colour()).isTrue();
        Path matched = Views.both(folder, pair, aligned(0, 0, 0, true), Trim.WHOLE)
                .get(1)
                .file();
        assertThat(FfmpegProgram.psnr(pair.right(), left, "null")).isLessThan(25);
        assertThat(FfmpegProgram.psnr(matched, left, "null")).isGreaterThan(44);
        byte[] planes = FfmpegProgram.run("-i", matched, "-frames:v 1 -vf crop=2:2 -f rawvideo -");
        assertThat(planes[4] & 0xff).isEqualTo(128);
    }
}

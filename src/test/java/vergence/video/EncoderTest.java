package vergence.video;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EncoderTest {
    private static final List<Encoding> ENCODINGS = List.of(
            Encoding.PRISTINE,
            Encoding.qp(25),
            Encoding.qp(35),
            new Encoding(null, 30.0, null, null, null),
            new Encoding(null, null, 60, null, null),
            new Encoding(null, null, null, 2.0, null),
            new Encoding(null, null, null, null, 4.0));

    @TempDir
    static Path folder;

    private static Footage.Pair source;
    private static List<ViewRequest> requests;
    private static List<EncodedView> views;
    private static final List<Double> progress = new ArrayList<>();

    @BeforeAll
    static void encode() {
        source = Clips.pair(folder, "it's a: clip, 100%d", 50);
        requests = Stream.of(Eye.values())
                .flatMap(eye -> ENCODINGS.stream().map(encoding -> Views.request(folder.resolve("new"), eye, encoding)))
                .toList();
        views = Encoder.encode(new EncodeRequest(source, Trim.WHOLE, Views.FIT, requests), progress::add);
    }

    @Test
    void everyViewHasTheSourcesFramesInOrderFromTheEyeAskedFor() {
        assertThat(views).hasSameSizeAs(requests);
        for (int i = 0; i < views.size(); i++) {
            EncodedView view = views.get(i);
            assertThat(view.file()).isEqualTo(requests.get(i).output());
            assertThat(FfmpegProgram.frameNumbers(view.file())).isEqualTo(Views.numbers(0, 50));
            assertThat(FfmpegProgram.eyes(view.file()))
                    .containsOnly(requests.get(i).eye());
            assertThat(new Size(view.width(), view.height())).isEqualTo(Clips.SIZE);
            assertThat(view.frames()).isEqualTo(50);
        }
    }

    @Test
    void progressRisesToOne() {
        assertThat(progress).isSorted().endsWith(1.0).hasSizeGreaterThan(1);
    }

    @Test
    void psnrIsThatOfTheDecodedFileAgainstTheSource() {
        for (EncodedView view : views.subList(0, ENCODINGS.size())) {
            assertThat(view.psnr()).isCloseTo(FfmpegProgram.psnr(view.file(), source.left(), "null"), within(0.001));
        }
        assertThat(views.get(0).psnr()).isGreaterThan(48);
        assertThat(views.get(2).psnr()).isLessThan(views.get(1).psnr() - 3);
    }

    @Test
    void blurHasTheSigmaAskedFor() {
        Path blurred = views.get(5).file();
        double atTwo = FfmpegProgram.psnr(blurred, source.left(), "gblur=sigma=2:steps=6");
        assertThat(atTwo).isGreaterThan(45).isGreaterThan(views.get(5).psnr() + 10);
    }

    @Test
    void downscalingLosesDetailAndKeepsTheSize() {
        assertThat(FfmpegProgram.psnr(views.get(6).file(), source.left(), "scale=48:32,scale=192:128"))
                .isGreaterThan(45)
                .isGreaterThan(views.get(6).psnr() + 10);
    }

    @Test
    void aBitRateIsACap() {
        // Two seconds at 60 kbps, and a buffer of two seconds more.
        int bits = 8
                * views.get(4).index().samples().stream()
                        .mapToInt(FrameIndex.Sample::size)
                        .sum();
        assertThat(bits).isBetween(60_000, 240_000);
    }

    @Test
    void everySliceHasTheQpAskedFor() {
        String trace = FfmpegProgram.text("-v info -i", views.get(2).file(), "-c copy -bsf:v trace_headers -f null -");
        assertThat(values(trace, "pic_init_qp_minus26")).containsOnly(0);
        assertThat(values(trace, "slice_qp_delta")).hasSize(50).containsOnly(35 - 26);
        assertThat(values(trace, "slice_type")).as("P, B and I slices").contains(5, 6, 7);
        assertThat(views.get(2).settings()).contains("rc=cqp", "qp=35", "ip_ratio=1.00");
    }

    @Test
    void viewsAreHighProfileTaggedBt709WithTheIndexFirst() throws IOException {
        assertThat(FfmpegProgram.text("-v info -i", views.get(0).file(), "-f null -"))
                .contains("h264 (High)", "yuv420p(tv, bt709, progressive)", "SAR 1:1", "25 fps")
                .doesNotContain("Audio:");
        assertThat(Files.readString(views.get(0).file(), ISO_8859_1)).containsSubsequence("ftyp", "moov", "mdat");
    }

    @Test
    void nothingInAFileSpellsOutItsCondition() throws IOException {
        for (EncodedView view : views) {
            assertThat(Files.readString(view.file(), ISO_8859_1))
                    .doesNotContain("x264", "options", "Lavf", "Lavc", "btrt");
            assertThat(view.index().description())
                    .isEqualTo(views.get(0).index().description());
        }
        String trace = FfmpegProgram.text("-v info -i", views.get(4).file(), "-c copy -bsf:v trace_headers -f null -");
        assertThat(values(trace, "nal_unit_type"))
                .as("slices and parameter sets, no SEI")
                .containsOnly(1, 5, 7, 8);
    }

    @Test
    void theIndexAloneIsEnoughToDecodeAView() throws IOException {
        FrameIndex index = views.get(1).index();
        byte[] file = Files.readAllBytes(views.get(1).file());
        ByteBuffer avcC = ByteBuffer.wrap(Base64.getDecoder().decode(index.description()));
        Path stream = folder.resolve("rebuilt.h264");
        try (OutputStream out = Files.newOutputStream(stream)) {
            copyUnit(avcC, avcC.position(6).getShort(), out);
            copyUnit(avcC, avcC.position(avcC.position() + 1).getShort(), out);
            for (FrameIndex.Sample sample : index.samples()) {
                ByteBuffer units = ByteBuffer.wrap(file, (int) sample.offset(), sample.size());
                while (units.hasRemaining()) {
                    copyUnit(units, units.getInt(), out);
                }
            }
        }
        assertThat(FfmpegProgram.frameNumbers(stream)).isEqualTo(Views.numbers(0, 50));
        assertThat(index.codec()).matches("avc1\\.6400[0-9a-f]{2}");
        assertThat(index.samples().get(0).key()).isTrue();

        List<Integer> presentation = FfmpegProgram.text("-i", views.get(1).file(), "-c copy -f framecrc -")
                .lines()
                .filter(line -> !line.startsWith("#"))
                .map(line -> line.split(", *", -1))
                .map(fields -> Integer.parseInt(fields[2]) / Integer.parseInt(fields[3]))
                .toList();
        assertThat(index.samples())
                .map(FrameIndex.Sample::frame)
                .isEqualTo(presentation)
                .isNotEqualTo(Views.numbers(0, 50));
    }

    @Test
    void aViewIsTheSameWhateverIsEncodedBesideIt() {
        List<ViewRequest> alone = List.of(Views.request(folder, Eye.LEFT, Encoding.qp(35)));
        assertThat(Views.encode(source, Trim.WHOLE, Views.FIT, alone).get(0).file())
                .hasSameBinaryContentAs(views.get(2).file());
    }

    @Test
    void anInterruptLeavesNoFileBehind(@TempDir Path out) {
        var request = new EncodeRequest(
                new Footage.Rendered("counter"),
                new Trim(0, 600.0),
                Views.FIT,
                List.of(Views.request(out, Eye.LEFT, Encoding.PRISTINE)));
        assertThatThrownBy(() -> Encoder.encode(request, share -> {
                    assertThat(out).isNotEmptyDirectory();
                    Thread.currentThread().interrupt();
                }))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(out).isEmptyDirectory();
    }

    @ParameterizedTest
    @CsvSource({
        "0,,,,, 'QP must be between 1 and 51, but is 0'",
        ",52,,,, CRF must be",
        ",,0,,, bit rate in kbps must be",
        ",,,NaN,, blur must be",
        ",,,,0.5, downscale factor must be",
        "30,,100,,, only one of"
    })
    void senselessSettingsAreRefused(
            Integer qp, Double crf, Integer kbps, Double blur, Double downscale, String message) {
        var view = Views.request(folder, Eye.LEFT, new Encoding(qp, crf, kbps, blur, downscale));
        assertThatThrownBy(() ->
                        Encoder.encode(new EncodeRequest(source, Trim.WHOLE, Views.FIT, List.of(view)), share -> {}))
                .isInstanceOf(VideoException.class)
                .hasMessageContaining(message);
    }

    private static void copyUnit(ByteBuffer from, int length, OutputStream out) throws IOException {
        byte[] unit = new byte[length];
        from.get(unit);
        out.write(new byte[] {0, 0, 0, 1});
        out.write(unit);
    }

    private static List<Integer> values(String trace, String field) {
        return Pattern.compile(" " + field + " +[01]+ = (-?\\d+)")
                .matcher(trace)
                .results()
                .map(match -> Integer.parseInt(match.group(1)))
                .toList();
    }
}

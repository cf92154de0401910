package vergence.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.bytedeco.opencv.global.opencv_core.CV_32F;
import static org.bytedeco.opencv.global.opencv_core.CV_8U;
import static org.bytedeco.opencv.global.opencv_core.addWeighted;
import static org.bytedeco.opencv.global.opencv_core.divide;
import static org.bytedeco.opencv.global.opencv_core.multiply;
import static org.bytedeco.opencv.global.opencv_core.subtract;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bytedeco.opencv.global.opencv_core;
import org.bytedeco.opencv.global.opencv_imgproc;
import org.bytedeco.opencv.opencv_core.Mat;
import org.bytedeco.opencv.opencv_core.Rect;
import org.bytedeco.opencv.opencv_core.Size;
import vergence.objective.MetricsTask;
import vergence.platform.DurableFiles;
import vergence.testing.Commands;
import vergence.video.EncodeRequest;
import vergence.video.Encoder;
import vergence.video.Encoding;
import vergence.video.Eye;
import vergence.video.FfmpegProgram;
import vergence.video.Footage;
import vergence.video.LumaClip;
import vergence.video.Trim;
import vergence.video.ViewRequest;

/**
 * PSNR against FFmpeg's filter and SSIM against a plain OpenCV loop, by the clock, on a scene enlarged to 1080p. Every side
 * opens and decodes the same four files. The argument is the clip's length in seconds, 10 by default.
 */
public final class MetricsBench {
    private static final int PSNR_ROUNDS = 3;

    private final List<Path> files;

    private record Timed(double seconds, double value) {
        static Timed of(DoubleSupplier work) {
            long start = System.nanoTime();
            double value = work.getAsDouble();
            return new Timed((System.nanoTime() - start) / 1e9, value);
        }
    }

    private MetricsBench(List<Path> files) {
        this.files = files;
    }

    public static void main(String[] arguments) throws IOException {
        System.setProperty("org.bytedeco.javacpp.maxPhysicalBytes", "0");
        double seconds = arguments.length > 0 ? Double.parseDouble(arguments[0]) : 10;
        Path folder = Files.createTempDirectory("vergence-bench");
        try {
            List<Path> files = Stream.of("ref-left", "ref-right", "left", "right")
                    .map(name -> folder.resolve(name + ".mp4"))
                    .toList();
            System.err.println("Encoding the clips");
            for (Eye eye : Eye.values()) {
                Path scene = folder.resolve(eye + ".mp4");
                Encoder.encode(
                        new EncodeRequest(
                                new Footage.Rendered("market"),
                                new Trim(0, seconds),
                                new vergence.video.Size(960, 640),
                                List.of(new ViewRequest(eye, Encoding.PRISTINE, scene))),
                        share -> {});
                int side = eye == Eye.LEFT ? 0 : 1;
                Path reference = files.get(side);
                FfmpegProgram.run(
                        "-i",
                        scene,
                        "-vf scale=1920:1280,crop=1920:1080 -c:v libx264 -preset veryfast -crf 16",
                        reference);
                FfmpegProgram.run("-i", reference, "-c:v libx264 -preset veryfast -qp 35", files.get(2 + side));
            }
            Map<String, Object> figures = new LinkedHashMap<>();
            figures.put("clip_seconds", seconds);
            new MetricsBench(files).measure(figures);
            System.out.println(
                    new ObjectMapper().writerWithDefaultPrettyPrinter().writeValueAsString(figures));
        } finally {
            DurableFiles.deleteTree(folder);
        }
    }

    private void measure(Map<String, Object> figures) {
        double[][] psnrSeconds = new double[3][PSNR_ROUNDS];
        for (int round = 0; round < PSNR_ROUNDS; round++) {
            Timed ffmpeg = Timed.of(this::ffmpegPsnr);
            psnrSeconds[0][round] = ffmpeg.seconds;
            psnrSeconds[1][round] = agreeing(Timed.of(() -> ours("psnr")), ffmpeg, 0.01).seconds;
            psnrSeconds[2][round] = agreeing(Timed.of(this::commandPsnr), ffmpeg, 0.01).seconds;
        }
        Timed plain =
                Timed.of(() -> (plainSsim(files.get(0), files.get(2)) + plainSsim(files.get(1), files.get(3))) / 2);
        Timed ssim = agreeing(Timed.of(() -> ours("ssim")), plain, 1e-4);
        figures.put("psnr_vs_ffmpeg", median(psnrSeconds[1]) / median(psnrSeconds[0]));
        figures.put("psnr_command_vs_ffmpeg", median(psnrSeconds[2]) / median(psnrSeconds[0]));
        figures.put("ssim_vs_opencv", ssim.seconds / plain.seconds);
        figures.put("ffmpeg_seconds", median(psnrSeconds[0]));
        figures.put("psnr_seconds", median(psnrSeconds[1]));
        figures.put("psnr_command_seconds", median(psnrSeconds[2]));
        figures.put("opencv_seconds", plain.seconds);
        figures.put("ssim_seconds", ssim.seconds);
    }

    private static Timed agreeing(Timed ours, Timed baseline, double tolerance) {
        if (!(Math.abs(ours.value - baseline.value) <= tolerance)) {
            throw new IllegalStateException("Ours gave " + ours.value + ", and the baseline " + baseline.value);
        }
        return ours;
    }

    private static double median(double[] values) {
        return Arrays.stream(values).sorted().toArray()[values.length / 2];
    }

    private double ours(String metric) {
        var request =
                MetricsTask.Request.ofFiles(files.get(0), files.get(1), files.get(2), files.get(3), List.of(metric));
        return Objects.requireNonNull(new MetricsTask()
                        .run(request, share -> {})
                        .stimuli()
                        .get(0)
                        .get(metric))
                .mean();
    }

    /** With the start of a JVM and the loading of the native libraries. */
    private double commandPsnr() {
        String json = Commands.run(
                        "metrics",
                        "--ref-left",
                        files.get(0),
                        "--ref-right",
                        files.get(1),
                        "--left",
                        files.get(2),
                        "--right",
                        files.get(3),
                        "--metrics",
                        "psnr",
                        "--format",
                        "json")
                .out();
        return meanOf("\"mean\" : ([\\d.]+)", json);
    }

    /** One process for both views. */
    private double ffmpegPsnr() {
        byte[] log = FfmpegProgram.run(
                "-i",
                files.get(0),
                "-i",
                files.get(1),
                "-i",
                files.get(2),
                "-i",
                files.get(3),
                "-lavfi [2][0]psnr=stats_file=-;[3][1]psnr=stats_file=- -f null -");
        return meanOf("psnr_y:([\\d.]+)", new String(log, UTF_8));
    }

    private static double meanOf(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .mapToDouble(found -> Double.parseDouble(found.group(1)))
                .average()
                .orElseThrow();
    }

    /** The textbook form on whole frames, in single precision, with its buffers kept from frame to frame. */
    private static double plainSsim(Path referenceFile, Path testFile) {
        var scores = new DoubleSummaryStatistics();
        try (LumaClip reference = LumaClip.stored(referenceFile, "reference", () -> {});
                LumaClip test = LumaClip.stored(testFile, "test", () -> {})) {
            int width = reference.size().width();
            int height = reference.size().height();
            Mat bytesX = new Mat(height, width, CV_8U);
            Mat bytesY = new Mat(height, width, CV_8U);
            Mat x = new Mat();
            Mat y = new Mat();
            Mat meanX = new Mat();
            Mat meanY = new Mat();
            Mat xx = new Mat();
            Mat yy = new Mat();
            Mat xy = new Mat();
            Mat product = new Mat();
            Size window = new Size(11, 11);
            while (reference.read(bytesX.data()) && test.read(bytesY.data())) {
                bytesX.convertTo(x, CV_32F);
                bytesY.convertTo(y, CV_32F);
                opencv_imgproc.GaussianBlur(x, meanX, window, 1.5);
                opencv_imgproc.GaussianBlur(y, meanY, window, 1.5);
                multiply(x, x, product);
                opencv_imgproc.GaussianBlur(product, xx, window, 1.5);
                multiply(y, y, product);
                opencv_imgproc.GaussianBlur(product, yy, window, 1.5);
                multiply(x, y, product);
                opencv_imgproc.GaussianBlur(product, xy, window, 1.5);
                multiply(meanX, meanY, product);
                multiply(meanX, meanX, meanX);
                multiply(meanY, meanY, meanY);
                subtract(xx, meanX, xx);
                subtract(yy, meanY, yy);
                addWeighted(xy, 2, product, -2, 58.5225, xy);
                product.convertTo(product, CV_32F, 2, 6.5025);
                multiply(product, xy, product);
                addWeighted(meanX, 1, meanY, 1, 6.5025, meanX);
                addWeighted(xx, 1, yy, 1, 58.5225, xx);
                multiply(meanX, xx, xx);
                divide(product, xx, product);
                scores.accept(opencv_core
                        .mean(product.apply(new Rect(5, 5, width - 10, height - 10)))
                        .get(0));
            }
        }
        return scores.getAverage();
    }
}

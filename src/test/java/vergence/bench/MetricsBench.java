package vergence.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import vergence.objective.MetricsTask;
import vergence.platform.DurableFiles;
import vergence.video.EncodeRequest;
import vergence.video.Encoder;
import vergence.video.Encoding;
import vergence.video.Eye;
import vergence.video.FfmpegProgram;
import vergence.video.Footage;
import vergence.video.Size;
import vergence.video.Trim;
import vergence.video.ViewRequest;

/**
 * PSNR against FFmpeg's filter, with the start counted on both sides and on neither, and SSIM against a plain OpenCV
 * loop, both in this warm JVM. Every side has all the cores, and opens and decodes the same four 1080p files. The
 * argument is their length in seconds, 10 by default.
 */
public final class MetricsBench {
    private static final int ROUNDS = 5;

    /** A way to run ffmpeg. */
    private record Baseline(String program, boolean processAnEye) {}

    private final List<Path> references;
    private final List<Path> tests;

    private MetricsBench(Path folder) {
        references = List.of(folder.resolve("ref-left.mp4"), folder.resolve("ref-right.mp4"));
        tests = List.of(folder.resolve("left.mp4"), folder.resolve("right.mp4"));
    }

    public static void main(String[] arguments) {
        System.setProperty("org.bytedeco.javacpp.maxPhysicalBytes", "0");
        Scorecard.runAndExit(card -> {
            double seconds = arguments.length > 0 ? Double.parseDouble(arguments[0]) : 10;
            Path folder = Files.createTempDirectory("vergence-bench");
            try {
                var bench = new MetricsBench(folder);
                bench.makeClips(seconds);
                bench.measurePsnr(card.put("clip_seconds", seconds));
                bench.measureSsim(card);
            } finally {
                DurableFiles.deleteTree(folder);
            }
        });
    }

    private void makeClips(double seconds) throws InterruptedException, ExecutionException {
        System.err.println("Encoding the clips");
        List<ViewRequest> scenes = Stream.of(Eye.LEFT, Eye.RIGHT)
                .map(eye ->
                        new ViewRequest(eye, Encoding.PRISTINE, tests.get(0).resolveSibling("scene-" + eye + ".mp4")))
                .toList();
        Encoder.encode(
                new EncodeRequest(new Footage.Rendered("market"), new Trim(0, seconds), new Size(960, 640), scenes),
                share -> {});
        Rig.together(2, eye -> {
            FfmpegProgram.run(
                    "-i",
                    scenes.get(eye).output(),
                    "-vf scale=1920:1280,crop=1920:1080 -c:v libx264 -preset veryfast -crf 16",
                    references.get(eye));
            FfmpegProgram.run("-i", references.get(eye), "-c:v libx264 -preset veryfast -qp 35", tests.get(eye));
        });
    }

    private void measurePsnr(Scorecard card) throws Exception {
        Baseline best = Repeats.quickest(
                FfmpegProgram.all().stream()
                        .flatMap(program -> Stream.of(new Baseline(program, false), new Baseline(program, true)))
                        .toList(),
                this::ffmpegPsnr);
        double psnr = ours("psnr");
        List<Repeats> seconds = Repeats.inTurns(
                ROUNDS,
                timingIfAgreed(() -> ffmpegPsnr(best), psnr, 0.01),
                timingIfAgreed(this::commandPsnr, psnr, 1e-9),
                timingIfAgreed(() -> ours("psnr"), psnr, 1e-9),
                Repeats.timing(() -> FfmpegProgram.version(best.program())));
        double start = seconds.get(3).median();
        card.ratio("psnr_vs_ffmpeg", seconds.get(2), seconds.get(0).map(whole -> whole - start))
                .ratio("psnr_command_vs_ffmpeg", seconds.get(1), seconds.get(0))
                .put("ffmpeg_seconds", seconds.get(0))
                .put("ffmpeg_start_seconds", seconds.get(3))
                .put("psnr_command_seconds", seconds.get(1))
                .put("psnr_seconds", seconds.get(2))
                .put("ffmpeg_version", FfmpegProgram.version(best.program()))
                .put("ffmpeg_processes", best.processAnEye() ? 2 : 1)
                .limit("psnr_vs_ffmpeg", Limit.atMost(1.2));
    }

    private void measureSsim(Scorecard card) throws Exception {
        // These two runs also warm both sides.
        double plain = PlainSsim.of(references, tests);
        double ssim = ours("ssim");
        List<Repeats> seconds = Repeats.inTurns(
                Repeats.FEWEST,
                timingIfAgreed(() -> PlainSsim.of(references, tests), ssim, 1e-4),
                timingIfAgreed(() -> ours("ssim"), plain, 1e-4));
        card.ratio("ssim_vs_opencv", seconds.get(1), seconds.get(0))
                .put("opencv_seconds", seconds.get(0))
                .put("ssim_seconds", seconds.get(1))
                .limit("ssim_vs_opencv", Limit.atMost(0.5));
    }

    private static Repeats.Gauge timingIfAgreed(Repeats.Gauge metric, double expected, double tolerance) {
        return Repeats.timing(() -> {
            double value = metric.take();
            if (!(Math.abs(value - expected) <= tolerance)) {
                throw new IllegalStateException("One side gave " + value + ", and the other " + expected);
            }
        });
    }

    private double ours(String metric) {
        var request = MetricsTask.Request.ofFiles(
                references.get(0), references.get(1), tests.get(0), tests.get(1), List.of(metric));
        return Objects.requireNonNull(new MetricsTask()
                        .run(request, share -> {})
                        .stimuli()
                        .get(0)
                        .get(metric))
                .mean();
    }

    private double commandPsnr() {
        String json = Rig.vergence(
                "",
                "metrics",
                "--metrics=psnr",
                "--format=json",
                "--ref-left=" + references.get(0),
                "--ref-right=" + references.get(1),
                "--left=" + tests.get(0),
                "--right=" + tests.get(1));
        return Rig.figure("\"mean\" : ([\\d.]+)", json);
    }

    private double ffmpegPsnr(Baseline baseline) throws InterruptedException, ExecutionException {
        if (!baseline.processAnEye()) {
            return meanPsnr(FfmpegProgram.runWith(
                    baseline.program(),
                    "-i",
                    references.get(0),
                    "-i",
                    references.get(1),
                    "-i",
                    tests.get(0),
                    "-i",
                    tests.get(1),
                    "-lavfi [2][0]psnr=stats_file=-;[3][1]psnr=stats_file=- -f null -"));
        }
        DoubleAdder sum = new DoubleAdder();
        String input = "-threads " + Rig.CORES_AN_EYE + " -i";
        Rig.together(
                2,
                eye -> sum.add(meanPsnr(FfmpegProgram.runWith(
                        baseline.program(),
                        input,
                        references.get(eye),
                        input,
                        tests.get(eye),
                        "-filter_complex_threads " + Rig.CORES_AN_EYE + " -lavfi [1][0]psnr=stats_file=- -f null -"))));
        return sum.sum() / 2;
    }

    private static double meanPsnr(byte[] log) {
        return Pattern.compile("psnr_y:([\\d.]+)")
                .matcher(new String(log, UTF_8))
                .results()
                .mapToDouble(found -> Double.parseDouble(found.group(1)))
                .average()
                .orElseThrow();
    }
}

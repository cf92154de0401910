package vergence.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import vergence.platform.DurableFiles;
import vergence.testing.Commands;
import vergence.video.EncodeRequest;
import vergence.video.Encoder;
import vergence.video.Encoding;
import vergence.video.Eye;
import vergence.video.FfmpegProgram;
import vergence.video.Footage;
import vergence.video.Size;
import vergence.video.Trim;
import vergence.video.ViewRequest;
import vergence.video.X264Settings;

/**
 * Times {@code bin/vergence encode} on a matched-pair study of one 1080p pair, against the ffmpeg program doing the same
 * work with the same scaler and x264 settings, one process to a core. The argument is the clip's length in seconds, 10
 * by default. Exits with 1 if a target is missed.
 */
public final class EncodeBench {
    private static final double MAX_VS_BARE = 1.1;
    private static final double MAX_VS_SCRIPT = 0.33;
    private static final int CORES = Runtime.getRuntime().availableProcessors();
    private static final Encoding P = Encoding.PRISTINE;

    private record View(Eye eye, Encoding encoding) {}

    /** The protocol's stimuli, each as its left and its right view. */
    private static final List<List<View>> STIMULI = List.of(
            stereo(P, P),
            List.of(new View(Eye.RIGHT, P), new View(Eye.RIGHT, P)),
            stereo(Encoding.qp(25), P),
            stereo(Encoding.qp(30), P),
            stereo(Encoding.qp(35), P),
            stereo(Encoding.qp(25), Encoding.qp(25)),
            stereo(Encoding.qp(30), Encoding.qp(25)),
            stereo(Encoding.qp(35), Encoding.qp(25)),
            stereo(Encoding.qp(30), Encoding.qp(30)),
            stereo(Encoding.qp(35), Encoding.qp(30)),
            stereo(Encoding.qp(35), Encoding.qp(35)));

    private final Path folder;

    private EncodeBench(Path folder) {
        this.folder = folder;
    }

    private static List<View> stereo(Encoding left, Encoding right) {
        return List.of(new View(Eye.LEFT, left), new View(Eye.RIGHT, right));
    }

    public static void main(String[] args) throws IOException, InterruptedException, ExecutionException {
        double seconds = args.length == 0 ? 10 : Double.parseDouble(args[0]);
        Path folder = Files.createTempDirectory("vergence-encode");
        boolean met;
        try {
            met = new EncodeBench(folder).measure(seconds);
        } finally {
            DurableFiles.deleteTree(folder);
        }
        System.exit(met ? 0 : 1);
    }

    private boolean measure(double seconds) throws IOException, InterruptedException, ExecutionException {
        makeSource(seconds);
        Path study = Files.writeString(folder.resolve("study.yaml"), """
                title: Benchmark
                template: matched-pair
                training: []
                sources:
                  - {name: market, left: LEFT.mp4, right: RIGHT.mp4}
                """);
        var command = new ProcessBuilder(
                "bin/vergence", "encode", study.toString(), "--out", folder + "/out", "--format", "json");
        System.err.println("Running bin/vergence encode");
        long start = System.nanoTime();
        Commands.Result result = Commands.run(command);
        double ours = since(start);
        if (result.exitCode() != 0) {
            throw new IllegalStateException(result.err());
        }
        var json = new ObjectMapper();
        JsonNode manifest = json.readTree(result.out());
        List<View> views = STIMULI.stream().flatMap(List::stream).distinct().toList();
        if (manifest.get("stimuli").size() != STIMULI.size()
                || manifest.get("views").size() != views.size()) {
            throw new IllegalStateException("The study no longer has the stimuli that the baselines make");
        }
        JsonNode first = manifest.get("views").elements().next();
        var size = new Size(first.get("width").asInt(), first.get("height").asInt());

        System.err.println("Encoding the " + views.size() + " views with ffmpeg");
        double bare = onAllCores(views.stream()
                .map(view -> Executors.callable((Runnable) () -> encode(view, size)))
                .toList());
        System.err.println("Encoding and packing each of the " + STIMULI.size() + " stimuli with ffmpeg");
        double script = onAllCores(STIMULI.stream()
                .map(pair -> Executors.callable(() -> pack(encode(pair.get(0), size), encode(pair.get(1), size))))
                .toList());

        ObjectNode figures = json.createObjectNode()
                .put("vs_bare_encodes", ours / bare)
                .put("vs_per_stimulus_script", ours / script)
                .put("clip_seconds", seconds)
                .put("view_size", size.toString())
                .put("cores", CORES);
        figures.putObject("seconds")
                .put("vergence", ours)
                .put("bare_encodes", bare)
                .put("per_stimulus_script", script);
        System.out.println(figures.toPrettyString());
        return ours / bare <= MAX_VS_BARE && ours / script <= MAX_VS_SCRIPT;
    }

    /** A rendered scene, enlarged and given grain so that it costs about as much to decode as a camera's file. */
    private void makeSource(double seconds) throws InterruptedException, ExecutionException {
        System.err.println("Making a 1080p pair of " + seconds + " s");
        List<ViewRequest> small = List.of(
                new ViewRequest(Eye.LEFT, P, folder.resolve("small-left.mp4")),
                new ViewRequest(Eye.RIGHT, P, folder.resolve("small-right.mp4")));
        Encoder.encode(
                new EncodeRequest(new Footage.Rendered("market"), new Trim(0, seconds), new Size(960, 640), small),
                share -> {});
        onAllCores(small.stream()
                .<Callable<Object>>map(view -> () -> FfmpegProgram.run(
                        "-i",
                        view.output(),
                        "-vf crop=960:540,scale=1920:1080,noise=c0s=4:c0f=t -c:v libx264 -preset superfast -b:v 16M"
                                + " -colorspace bt709",
                        source(view.eye())))
                .toList());
    }

    private Path source(Eye eye) {
        return folder.resolve(eye + ".mp4");
    }

    private Path encode(View view, Size size) {
        Path file = folder.resolve(UUID.randomUUID() + ".mp4");
        FfmpegProgram.run(
                "-i",
                source(view.eye()),
                "-vf scale=" + size.width() + ":" + size.height() + ":" + X264Settings.SCALER + ",setsar=1",
                X264Settings.arguments(view.encoding()),
                file);
        return file;
    }

    /** Packed near-losslessly, with the settings of a pristine view. */
    private void pack(Path left, Path right) {
        FfmpegProgram.run("-i", left, "-i", right, "-lavfi hstack", X264Settings.arguments(P), Path.of(left + ".mp4"));
    }

    private static double onAllCores(List<Callable<Object>> work) throws InterruptedException, ExecutionException {
        ExecutorService pool = Executors.newFixedThreadPool(CORES);
        try {
            long start = System.nanoTime();
            for (Future<Object> done : pool.invokeAll(work)) {
                done.get();
            }
            return since(start);
        } finally {
            pool.shutdown();
        }
    }

    private static double since(long start) {
        return (System.nanoTime() - start) / 1e9;
    }
}

package vergence.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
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
import vergence.video.X264Settings;

/**
 * Times {@code bin/vergence encode} on a matched-pair study of one 1080p pair, against the ffmpeg program doing the same
 * work with the same scaler and x264 settings on the same cores. The argument is the clip's length in seconds, 10 by
 * default.
 */
public final class EncodeBench {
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

    private static final List<View> VIEWS =
            STIMULI.stream().flatMap(List::stream).distinct().toList();

    private final Path folder;

    private EncodeBench(Path folder) {
        this.folder = folder;
    }

    private static List<View> stereo(Encoding left, Encoding right) {
        return List.of(new View(Eye.LEFT, left), new View(Eye.RIGHT, right));
    }

    public static void main(String[] args) {
        Scorecard.runAndExit(card -> {
            Path folder = Files.createTempDirectory("vergence-encode");
            try {
                new EncodeBench(folder).measure(args.length == 0 ? 10 : Double.parseDouble(args[0]), card);
            } finally {
                DurableFiles.deleteTree(folder);
            }
        });
    }

    private void measure(double clipSeconds, Scorecard card) throws Exception {
        makeSource(clipSeconds);
        Path study = Files.writeString(folder.resolve("study.yaml"), """
                title: Benchmark
                template: matched-pair
                training: []
                sources:
                  - {name: market, left: LEFT.mp4, right: RIGHT.mp4}
                """);
        Size size = encodeStudy(study);
        String ffmpeg = Repeats.quickest(FfmpegProgram.all(), program -> encodeEyes(program, size));
        System.err.println("Timing bin/vergence encode, one ffmpeg for each eye, and a script for each stimulus");
        List<Repeats> seconds = Repeats.inTurns(
                Repeats.FEWEST,
                Repeats.timing(() -> encodeStudy(study)),
                Repeats.timing(() -> encodeEyes(ffmpeg, size)),
                Repeats.timing(() -> encodeStimuli(ffmpeg, size)));
        card.ratio("vs_bare_encodes", seconds.get(0), seconds.get(1))
                .ratio("vs_per_stimulus_script", seconds.get(0), seconds.get(2))
                .put("clip_seconds", clipSeconds)
                .put("view_size", size.toString())
                .put("ffmpeg_version", FfmpegProgram.version(ffmpeg))
                .limit("vs_bare_encodes", Limit.atMost(1.1))
                .limit("vs_per_stimulus_script", Limit.atMost(0.33))
                .section("seconds")
                .put("vergence", seconds.get(0))
                .put("bare_encodes", seconds.get(1))
                .put("per_stimulus_script", seconds.get(2));
    }

    /** Into a new folder, since the command keeps the views that it finds. Returns their size. */
    private Size encodeStudy(Path study) throws IOException {
        Path out = Files.createTempDirectory(folder, "out");
        JsonNode manifest =
                new ObjectMapper().readTree(Rig.vergence("", "encode", study, "--out", out, "--format", "json"));
        if (manifest.get("stimuli").size() != STIMULI.size()
                || manifest.get("views").size() != VIEWS.size()) {
            throw new IllegalStateException("The study does not have the stimuli that the baselines make");
        }
        JsonNode first = manifest.get("views").elements().next();
        return new Size(first.get("width").asInt(), first.get("height").asInt());
    }

    /** The best that a reader can do: both eyes at once, each decoded and scaled once for all its views. */
    private void encodeEyes(String ffmpeg, Size size) throws InterruptedException, ExecutionException {
        Rig.together(2, side -> {
            Eye eye = side == 0 ? Eye.LEFT : Eye.RIGHT;
            List<View> views = VIEWS.stream().filter(view -> view.eye() == eye).toList();
            var graph = new StringBuilder(scaling(size) + ",split=" + views.size());
            List<Object> outputs = new ArrayList<>();
            for (int i = 0; i < views.size(); i++) {
                graph.append("[v" + i + "]");
                outputs.add("-map [v" + i + "] "
                        + X264Settings.arguments(views.get(i).encoding()));
                outputs.add(folder.resolve(eye + "-" + i + ".mp4"));
            }
            List<Object> arguments = new ArrayList<>(List.of(
                    "-threads " + Rig.CORES_AN_EYE + " -i",
                    source(eye),
                    "-filter_complex_threads " + Rig.CORES_AN_EYE + " -filter_complex " + graph));
            arguments.addAll(outputs);
            FfmpegProgram.runWith(ffmpeg, arguments.toArray());
        });
    }

    /** The usual script, with a process to a core: both views of each stimulus, packed with a pristine view's settings. */
    private void encodeStimuli(String ffmpeg, Size size) throws InterruptedException, ExecutionException {
        Queue<List<View>> waiting = new ConcurrentLinkedQueue<>(STIMULI);
        Rig.together(Rig.CORES, core -> {
            List<Path> files = Stream.of("left", "right", "packed")
                    .map(name -> folder.resolve(name + core + ".mp4"))
                    .toList();
            for (List<View> pair = waiting.poll(); pair != null; pair = waiting.poll()) {
                for (int side = 0; side < 2; side++) {
                    View view = pair.get(side);
                    FfmpegProgram.runWith(
                            ffmpeg,
                            "-i",
                            source(view.eye()),
                            "-vf " + scaling(size),
                            X264Settings.arguments(view.encoding()),
                            files.get(side));
                }
                FfmpegProgram.runWith(
                        ffmpeg,
                        "-i",
                        files.get(0),
                        "-i",
                        files.get(1),
                        "-lavfi hstack",
                        X264Settings.arguments(P),
                        files.get(2));
            }
        });
    }

    private static String scaling(Size size) {
        return "scale=" + size.width() + ":" + size.height() + ":" + X264Settings.SCALER + ",setsar=1";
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
        Rig.together(
                2,
                side -> FfmpegProgram.run(
                        "-i",
                        small.get(side).output(),
                        "-vf crop=960:540,scale=1920:1080,noise=c0s=4:c0f=t -c:v libx264 -preset superfast -b:v 16M"
                                + " -colorspace bt709",
                        source(small.get(side).eye())));
    }

    private Path source(Eye eye) {
        return folder.resolve(eye + ".mp4");
    }
}

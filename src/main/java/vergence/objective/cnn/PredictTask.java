package vergence.objective.cnn;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bytedeco.javacpp.PointerScope;
import vergence.video.ChildJvm;
import vergence.video.ChildTask;
import vergence.video.Footage;
import vergence.video.Size;
import vergence.video.VideoException;

/** Scores every cube of a clip as it is decoded. */
public final class PredictTask implements ChildTask<PredictTask.Request, Prediction> {
    private static final int MOST_PICTURE_WIDTH = 480;
    private static final long MOST_PICTURE_BYTES = 4_000_000;

    /**
     * A clip to score.
     *
     * @param pictures whether the map is to have the clip's pictures under it
     * @param mostCubes a larger clip is refused
     */
    public record Request(Path model, Footage clip, boolean pictures, long mostCubes) {}

    /** Refuses a bad model or a missing library at once, and does the rest in a child JVM. */
    public static Prediction predict(Request request, DoubleConsumer progress) throws IOException {
        Model.read(request.model());
        NativeLibrary.require();
        return ChildJvm.run(new PredictTask(), request, progress);
    }

    @Override
    public Class<Request> inputType() {
        return Request.class;
    }

    @Override
    public Class<Prediction> outputType() {
        return Prediction.class;
    }

    @Override
    public Map<String, String> environment() {
        return NativeLibrary.ENVIRONMENT;
    }

    @Override
    public Prediction run(Request request, DoubleConsumer progress) throws IOException {
        Model model = Model.read(request.model());
        double[] share = {0};
        try (var luma = new StereoLuma(request.clip(), () -> progress.accept(share[0]))) {
            var clip = new Segments(luma.size(), luma::next);
            int expected = Math.max(1, Cube.segments(luma.frames()));
            long cubes = (long) expected * clip.cubes();
            if (cubes > request.mostCubes()) {
                throw new VideoException("The clip has " + cubes + " cubes, and at most " + request.mostCubes()
                        + " are scored here. Cut it shorter, or use 'vergence cnn predict'.");
            }
            int pixels = request.pictures() ? pixelsPerCube(clip.columns, cubes) : 0;
            return score(model, clip, pixels, () -> {
                share[0] = Math.min(1, (clip.index() + 1.0) / expected);
                progress.accept(share[0]);
            });
        }
    }

    private static int pixelsPerCube(int columns, long cubes) {
        int pixels = Cube.SIDE;
        while (pixels > 1 && (pixels * columns > MOST_PICTURE_WIDTH || cubes * pixels * pixels > MOST_PICTURE_BYTES)) {
            pixels /= 2;
        }
        return pixels;
    }

    static Prediction score(Model model, Segments clip, int pixels, Runnable afterSegment) {
        var fusion = new Fusion();
        // A segment's weight is known only once all have been seen.
        List<Supplier<Prediction.Segment>> segments = new ArrayList<>();
        Tensors.start();
        try (var scope = new PointerScope()) {
            var network = new Network(model.weights());
            while (clip.advance()) {
                Network.Output output = network.run(clip.cubes(), clip::cube);
                double motion = clip.motion();
                fusion.add(output, motion);
                int first = clip.firstFrame();
                double score = model.onScale(output.meanScore());
                List<Float> cubes = IntStream.range(0, clip.cubes())
                        .mapToObj(i -> (float) model.onScale(output.scores[i]))
                        .toList();
                String picture = pixels == 0 ? "" : Base64.getEncoder().encodeToString(clip.thumbnail(pixels));
                segments.add(() -> new Prediction.Segment(first, score, fusion.share(motion), cubes, picture));
                afterSegment.run();
            }
        }
        Scores scores = model.score(fusion);
        if (!Double.isFinite(scores.fused() + scores.svrFused())) {
            throw new VideoException("The model gives no number for this clip. Its file is damaged.");
        }
        return new Prediction(
                scores,
                model.scale(),
                model.training().lowestScore(),
                model.training().highestScore(),
                clip.columns,
                clip.rows,
                pixels,
                segments.stream().map(Supplier::get).toList(),
                notes(model, clip, fusion));
    }

    private static List<String> notes(Model model, Segments clip, Fusion fusion) {
        List<String> notes = new ArrayList<>();
        if (model.scale().simulated()) {
            notes.add("The model learned simulated scores, so this says nothing of what people would see.");
        }
        if (!clip.viewsDiffer()) {
            notes.add(
                    "The two views are identical. The network sees only their difference, so it gives every such clip this score.");
        }
        if (fusion.still()) {
            notes.add("Nothing moves in this clip, so its segments count equally.");
        }
        if (!model.training().sizes().contains(clip.size)) {
            notes.add("The clip is " + clip.size + ", and the model learned from "
                    + model.training().sizes().stream().map(Size::toString).collect(Collectors.joining(", "))
                    + ". Damage looks different at another size.");
        }
        return notes;
    }
}

package vergence.objective.cnn;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import vergence.video.ChildTask;

/** Times the predictor beside the plain network, in one child that is set up as the product's are. */
public final class SpeedTask implements ChildTask<SpeedTask.Request, SpeedTask.Result> {
    public static final int CLIP_CUBES = 2040;

    private static final int ROUNDS = 3;
    private static final int TRAINING_STEPS = 8;

    /**
     * What to time.
     *
     * @param cubes files whose cubes, taken in turn, make up the clip
     */
    public record Request(Path model, List<Path> cubes) {}

    /**
     * What was timed, with a value for each round.
     *
     * @param largestDifference between the two networks' scores of a cube, on the model's scale
     */
    public record Result(
            List<Double> clipSeconds,
            List<Double> plainSeconds,
            int plainBatch,
            double largestDifference,
            List<Double> trainCubesPerSecond) {}

    @Override
    public Class<Request> inputType() {
        return Request.class;
    }

    @Override
    public Class<Result> outputType() {
        return Result.class;
    }

    @Override
    public Map<String, String> environment() {
        return NativeLibrary.ENVIRONMENT;
    }

    @Override
    public Result run(Request request, DoubleConsumer progress) throws IOException {
        Tensors.start();
        Model model = Model.read(request.model());
        List<CubeFile> files = new ArrayList<>();
        for (Path file : request.cubes()) {
            files.add(new CubeFile(file));
        }
        List<byte[]> cubes = IntStream.range(0, CLIP_CUBES)
                .mapToObj(i -> files.get(i % files.size()).cube(i / files.size()))
                .toList();
        var ours = new Network(model.weights());
        var plain = new PlainNetwork(model.weights());

        // The baseline gets whichever batch size suits it best on this machine.
        List<byte[]> sample = cubes.subList(0, 256);
        plain.predict(sample, 128);
        Map<Integer, Double> trials = new HashMap<>();
        List.of(1, 2, 4, 8, 32, 128).forEach(size -> trials.put(size, seconds(() -> plain.predict(sample, size))));
        int batch = Collections.min(trials.keySet(), Comparator.comparing(trials::get));

        float[] ourScores = ours.run(cubes.size(), cubes::get).scores;
        float[] plainScores = new float[CLIP_CUBES];
        List<Double> ourSeconds = new ArrayList<>();
        List<Double> plainSeconds = new ArrayList<>();
        for (int round = 0; round < ROUNDS; round++) {
            ourSeconds.add(seconds(() -> ours.run(cubes.size(), cubes::get)));
            plainSeconds.add(
                    seconds(() -> System.arraycopy(plain.predict(cubes, batch), 0, plainScores, 0, CLIP_CUBES)));
            progress.accept((round + 1.0) / ROUNDS);
        }
        double difference = IntStream.range(0, CLIP_CUBES)
                .mapToDouble(i -> Math.abs(model.onScale(ourScores[i]) - model.onScale(plainScores[i])))
                .max()
                .orElseThrow();

        var learner = new Learner(model.weights(), new Floats(new float[Part.LEARNED]));
        Runnable steps = () -> IntStream.range(0, TRAINING_STEPS)
                .forEach(step -> learner.step(
                        cubes.subList(step * Learner.BATCH, (step + 1) * Learner.BATCH),
                        new float[Learner.BATCH],
                        step));
        steps.run();
        List<Double> trainRates = IntStream.range(0, ROUNDS)
                .mapToObj(round -> TRAINING_STEPS * Learner.BATCH / seconds(steps))
                .toList();
        return new Result(ourSeconds, plainSeconds, batch, difference, trainRates);
    }

    private static double seconds(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) / 1e9;
    }
}

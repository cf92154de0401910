package vergence.objective.cnn;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.bytedeco.javacpp.PointerScope;
import org.bytedeco.pytorch.global.torch;
import vergence.video.VideoException;

/** Trains one network on one split, an epoch at a time. */
final class Training {
    /** Training stops after this many epochs without a better validation loss. */
    static final int PATIENCE = 8;

    private static final int FEWEST_CUBES = 2048;
    private static final int MOST_CUBES = 16_384;

    /** Validation may cost this share of an epoch's cubes. */
    private static final double VALIDATION_SHARE = 0.25;

    private record Example(TrainingPlan.RatedClip clip, CubeFile file) {}

    private final TrainingPlan plan;
    private final Split split;
    private final List<Example> all = new ArrayList<>();
    private final List<Example> training;
    private final List<Example> validation;
    private final double mean;
    private final double sd;
    private final int steps;

    /** @param cubes one file for each clip of the plan */
    Training(TrainingPlan plan, List<Path> cubes, Split split) throws IOException {
        this.plan = plan;
        this.split = split;
        for (int i = 0; i < cubes.size(); i++) {
            all.add(new Example(plan.clips().get(i), new CubeFile(cubes.get(i))));
        }
        training = of(split.training());
        validation = of(split.validation());
        double[] scores =
                training.stream().mapToDouble(example -> example.clip.score()).toArray();
        mean = StatUtils.mean(scores);
        sd = Math.sqrt(StatUtils.populationVariance(scores));
        long available =
                training.stream().mapToLong(example -> example.file.cubes()).sum();
        int wanted = Objects.requireNonNullElse(
                plan.settings().cubes(), (int) Math.max(FEWEST_CUBES, Math.min(MOST_CUBES, available)));
        steps = (wanted + Learner.BATCH - 1) / Learner.BATCH;
    }

    private List<Example> of(List<String> groups) {
        return all.stream()
                .filter(example -> groups.contains(plan.group(example.clip)))
                .toList();
    }

    static boolean finished(Checkpoint at, int mostEpochs) {
        return at.epochs().size() >= mostEpochs || at.epochs().size() - at.bestEpoch() >= PATIENCE;
    }

    /** Every clip gives equally many cubes, whatever its size. What is random depends on the seed and the epoch alone. */
    Checkpoint epoch(Checkpoint from, DoubleConsumer progress) {
        int done = from.epochs().size();
        Random random = new Random(new SplittableRandom(plan.settings().seed() * 1_000_003 + done).nextLong());
        torch.manual_seed(random.nextLong());
        List<Example> turns = new ArrayList<>();
        try (var scope = new PointerScope()) {
            var learner = new Learner(from.weights(), from.velocity());
            double loss = 0;
            for (int step = 0; step < steps; step++) {
                List<byte[]> cubes = new ArrayList<>();
                float[] labels = new float[Learner.BATCH];
                for (int i = 0; i < labels.length; i++) {
                    if (turns.isEmpty()) {
                        turns.addAll(training);
                        Collections.shuffle(turns, random);
                    }
                    Example example = turns.remove(turns.size() - 1);
                    cubes.add(example.file.cube(random.nextInt(example.file.cubes())));
                    labels[i] = (float) label(example);
                }
                loss += learner.step(cubes, labels, (long) done * steps + step) / steps;
                progress.accept((step + 1.0) / steps);
            }
            Floats weights = learner.weights();
            if (!weights.areFinite(Part.ALL)) {
                throw new VideoException("Training diverged in epoch " + (done + 1) + ". Try another seed.");
            }
            Double validationLoss =
                    validation.isEmpty() ? null : validationLoss(new Network(weights), () -> progress.accept(1));
            return from.after(new Epoch(done + 1, loss, validationLoss), weights, learner.velocity());
        }
    }

    private double label(Example example) {
        return (example.clip.score() - mean) / sd;
    }

    /** On the same cubes each time, spread evenly through each clip. */
    private double validationLoss(Network network, Runnable alive) {
        int perClip = (int) Math.ceil(VALIDATION_SHARE * steps * Learner.BATCH / validation.size());
        double loss = 0;
        for (Example example : validation) {
            int count = Math.min(perClip, example.file.cubes());
            for (float score : network.run(
                            count, i -> example.file.cube((int) ((long) i * example.file.cubes() / count)))
                    .scores) {
                loss += Math.pow(score - label(example), 2) / count / validation.size();
            }
            alive.run();
        }
        return loss;
    }

    /** The best network, with the SVRs fitted to all clips but those of the test. */
    Model model(Checkpoint last, Runnable alive) {
        List<Example> seen =
                Stream.concat(training.stream(), validation.stream()).toList();
        List<Fusion> pooled = pool(seen, last.best(), alive);
        double[] labels = seen.stream().mapToDouble(this::label).toArray();
        DoubleSummaryStatistics scores =
                seen.stream().mapToDouble(example -> example.clip.score()).summaryStatistics();
        var summary = new TrainingSummary(
                training.size(),
                split,
                training.stream().map(example -> example.file.size).distinct().toList(),
                scores.getMin(),
                scores.getMax(),
                plan.settings().seed(),
                steps * Learner.BATCH,
                last.epochs(),
                last.bestEpoch());
        return new Model(
                Model.FORMAT,
                Model.VERSION,
                plan.scale(),
                mean,
                sd,
                summary,
                last.best(),
                Svr.fit(pooled.stream().map(clip -> clip.fused().features()).toList(), labels),
                Svr.fit(pooled.stream().map(clip -> clip.mean().features()).toList(), labels));
    }

    Standing.HeldOut test(Model model, Runnable alive) {
        List<Example> test = of(split.test());
        List<Fusion> pooled = pool(test, model.weights(), alive);
        return new Standing.HeldOut(
                split,
                model.training().keptEpoch(),
                IntStream.range(0, test.size())
                        .mapToObj(i -> new Standing.Tested(test.get(i).clip, model.score(pooled.get(i))))
                        .toList());
    }

    private static List<Fusion> pool(List<Example> examples, Floats weights, Runnable alive) {
        try (var scope = new PointerScope()) {
            var network = new Network(weights);
            return examples.stream()
                    .map(example -> pool(example.file, network, alive))
                    .toList();
        }
    }

    private static Fusion pool(CubeFile file, Network network, Runnable alive) {
        var fusion = new Fusion();
        for (int segment = 0; segment < file.segments; segment++) {
            int first = segment * file.perSegment;
            fusion.add(network.run(file.perSegment, i -> file.cube(first + i)), file.motion(segment));
            alive.run();
        }
        return fusion;
    }
}

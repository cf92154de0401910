package vergence.objective.cnn;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import vergence.video.ChildTask;

/** Carries a run forward for a while. A run is a series of these slices, so it can stop, resume and give way. */
public final class TrainTask implements ChildTask<TrainTask.Request, Standing> {
    /** Written to the folder if the slice ends within a training. The next slice must be given it. */
    public static final String CHECKPOINT = "checkpoint.json";

    /** Written to the folder by the slice that finishes the model to keep. */
    public static final String MODEL = "model.json";

    /**
     * A slice of the training.
     *
     * @param cubes from {@link CutTask}, for each clip of the plan
     * @param seconds after this it starts no further epoch
     */
    public record Request(
            TrainingPlan plan,
            List<Path> cubes,
            Standing standing,
            @Nullable Path checkpoint,
            Path folder,
            double seconds) {}

    @Override
    public Class<Request> inputType() {
        return Request.class;
    }

    @Override
    public Class<Standing> outputType() {
        return Standing.class;
    }

    @Override
    public Map<String, String> environment() {
        return NativeLibrary.ENVIRONMENT;
    }

    /** Progress is that of the whole run, supposing that no training stops early. */
    @Override
    public Standing run(Request request, DoubleConsumer progress) throws IOException {
        Tensors.start();
        long start = System.nanoTime();
        TrainingPlan plan = request.plan();
        List<Split> splits = plan.trainings();
        Standing standing = request.standing();
        Path saved = request.checkpoint();
        Checkpoint at = saved == null
                ? Checkpoint.first(plan.settings().seed())
                : Model.JSON.readValue(saved.toFile(), Checkpoint.class);
        do {
            int done = standing.trainingsDone();
            int epochs = at.epochs().size();
            DoubleConsumer within =
                    share -> progress.accept((done + (epochs + share) / (plan.mostEpochs() + 1)) / splits.size());
            var training = new Training(plan, request.cubes(), splits.get(done));
            boolean toKeep = splits.get(done).test().isEmpty();
            if (Training.finished(at, plan.mostEpochs())) {
                Runnable alive = () -> within.accept(0);
                Model model = training.model(at, alive);
                if (toKeep) {
                    model.write(request.folder().resolve(MODEL));
                    standing = new Standing(standing.curve(), model.training(), standing.heldOut());
                } else {
                    standing = new Standing(
                            standing.curve(),
                            standing.model(),
                            Stream.concat(standing.heldOut().stream(), Stream.of(training.test(model, alive)))
                                    .toList());
                }
                at = Checkpoint.first(plan.settings().seed());
            } else {
                at = training.epoch(at, within);
                standing = toKeep ? new Standing(at.epochs(), null, standing.heldOut()) : standing;
            }
        } while (standing.trainingsDone() < splits.size() && (System.nanoTime() - start) / 1e9 < request.seconds());

        Path checkpoint = request.folder().resolve(CHECKPOINT);
        if (at.epochs().isEmpty()) {
            Files.deleteIfExists(checkpoint);
        } else {
            Model.JSON.writeValue(checkpoint.toFile(), at);
        }
        return standing;
    }
}

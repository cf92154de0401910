package vergence.objective.cnn;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import vergence.video.ChildJvm;

/** A whole run in one folder, from the clips to the last split, for callers that can wait for it. */
public final class LocalRun {
    private static final double SLICE_SECONDS = 60;

    /** Is told how the run goes. */
    public interface Watcher {
        void progress(String stage, double share);

        void note(String words);
    }

    private LocalRun() {}

    /**
     * Leaves the model to keep, if the plan has one, in the folder as {@link TrainTask#MODEL}.
     *
     * @param cuts one for each clip of the plan
     */
    public static Standing run(TrainingPlan plan, List<CutTask.Cut> cuts, Path folder, Watcher watcher) {
        NativeLibrary.require();
        for (int done = 0; done < cuts.size(); ) {
            int before = done;
            var request = new CutTask.Request(cuts.subList(done, cuts.size()), SLICE_SECONDS);
            CutTask.Result result = ChildJvm.run(
                    new CutTask(),
                    request,
                    share ->
                            watcher.progress("Cutting cubes", (before + share * (cuts.size() - before)) / cuts.size()));
            result.flat()
                    .forEach(name -> watcher.note(
                            name + ": the two views are identical, so the network sees nothing of this clip."));
            done += result.done();
        }
        List<Path> cubes = cuts.stream().map(CutTask.Cut::cubes).toList();
        Path checkpoint = folder.resolve(TrainTask.CHECKPOINT);
        Standing standing = Standing.START;
        while (!standing.completes(plan)) {
            var request = new TrainTask.Request(
                    plan, cubes, standing, Files.exists(checkpoint) ? checkpoint : null, folder, SLICE_SECONDS);
            Standing before = standing;
            standing = ChildJvm.run(new TrainTask(), request, share -> watcher.progress("Training", share));
            standing.curve().stream().skip(before.curve().size()).forEach(epoch -> watcher.note(describe(epoch)));
            if (standing.heldOut().size() > before.heldOut().size()) {
                watcher.note("Splits done: " + standing.heldOut().size());
            }
        }
        return standing;
    }

    private static String describe(Epoch epoch) {
        String training =
                String.format(Locale.ROOT, "Epoch %d: training loss %.3f", epoch.number(), epoch.trainingLoss());
        return epoch.validationLoss() == null
                ? training
                : training + String.format(Locale.ROOT, ", validation loss %.3f", epoch.validationLoss());
    }
}

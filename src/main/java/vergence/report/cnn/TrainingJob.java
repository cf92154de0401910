package vergence.report.cnn;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.inject.Singleton;
import jakarta.persistence.LockModeType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import vergence.objective.cnn.CutTask;
import vergence.objective.cnn.NativeLibrary;
import vergence.objective.cnn.Standing;
import vergence.objective.cnn.TrainTask;
import vergence.objective.cnn.TrainingPlan;
import vergence.platform.DurableFiles;
import vergence.platform.Job;
import vergence.platform.Jobs;
import vergence.platform.MediaStore;
import vergence.video.ChildJvm;
import vergence.video.VideoException;

/** One slice of a run: it cuts or trains for a while, stores what it made, and queues the next behind other work. */
@Singleton
class TrainingJob implements Job {
    static final String NAME = "train-cnn";

    /** Each slice pays a few seconds to start, and a cancel loses what the slice under way has done. */
    private static final double SLICE_SECONDS = 30;

    /** With a bucket, each clip that a slice names is downloaded before it starts. */
    private static final int MOST_CUTS = 24;

    private final MediaStore media;
    private final Jobs jobs;

    TrainingJob(MediaStore media, Jobs jobs) {
        this.media = media;
        this.jobs = jobs;
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public void run(String jobId) throws IOException {
        UUID turn = UUID.fromString(jobId);
        Optional<CnnRun> found = change(turn, run -> run.phase = Phase.RUNNING);
        if (found.isEmpty()) {
            return;
        }
        Path folder = media.newScratchFolder();
        try {
            NativeLibrary.require();
            CnnRun run = found.get();
            CnnRun.Input input = run.parsedInput();
            change(
                    turn,
                    run.cubeFiles().size() < input.views().size()
                            ? cut(turn, run, input, folder)
                            : train(turn, run, input.plan(), folder));
        } catch (VideoException refusal) {
            change(turn, run -> run.stop(Phase.FAILED, refusal.getMessage()));
        } catch (WatchedProgress.NoLongerWanted cancelled) {
            // The row still holds the last checkpoint, from which it can resume.
        } finally {
            DurableFiles.deleteTree(folder);
        }
    }

    @Override
    public void giveUp(String jobId, Exception cause) {
        change(
                UUID.fromString(jobId),
                run -> run.stop(Phase.FAILED, "The server could not go on training: " + cause.getMessage()));
    }

    /** Returns what to record, as {@link #train} does. */
    private Consumer<CnnRun> cut(UUID turn, CnnRun before, CnnRun.Input input, Path folder) throws IOException {
        int first = before.cubeFiles().size();
        int all = input.views().size();
        List<CutTask.Cut> cuts = IntStream.range(first, Math.min(all, first + MOST_CUTS))
                .mapToObj(i -> new CutTask.Cut(
                        input.plan().clips().get(i).name(),
                        media.file(input.views().get(i).left()),
                        media.file(input.views().get(i).right()),
                        folder.resolve(i + ".cubes")))
                .toList();
        DoubleConsumer progress = progress(turn);
        int done = ChildJvm.run(
                        new CutTask(),
                        new CutTask.Request(cuts, SLICE_SECONDS),
                        share -> progress.accept((first + share * cuts.size()) / all))
                .done();
        List<String> stored = new ArrayList<>(before.cubeFiles());
        for (CutTask.Cut cut : cuts.subList(0, done)) {
            stored.add(media.put(cut.cubes()));
        }
        return run -> {
            run.cubes = String.join(" ", stored);
            run.progress = stored.size() == all ? 0 : (double) stored.size() / all;
            run.queueSlice(jobs);
        };
    }

    private Consumer<CnnRun> train(UUID turn, CnnRun before, TrainingPlan plan, Path folder) throws IOException {
        List<Path> cubes = before.cubeFiles().stream().map(media::file).toList();
        Path from = before.checkpoint == null ? null : media.file(before.checkpoint);
        Standing standing = ChildJvm.run(
                new TrainTask(),
                new TrainTask.Request(plan, cubes, before.parsedStanding(), from, folder, SLICE_SECONDS),
                progress(turn));
        String checkpoint = storeIfWritten(folder.resolve(TrainTask.CHECKPOINT));
        String model = storeIfWritten(folder.resolve(TrainTask.MODEL));
        return run -> {
            run.standing = SnakeJson.write(standing);
            run.checkpoint = checkpoint;
            run.model = model == null ? run.model : model;
            if (standing.completes(plan)) {
                run.cubes = "";
                run.progress = 1;
                run.stop(Phase.DONE, null);
            } else {
                run.queueSlice(jobs);
            }
        };
    }

    private @Nullable String storeIfWritten(Path file) throws IOException {
        return Files.exists(file) ? media.put(file) : null;
    }

    private static DoubleConsumer progress(UUID turn) {
        return new WatchedProgress(share -> CnnRun.update("progress = ?1 where turn = ?2", share, turn) > 0);
    }

    /** Does nothing if the run was cancelled or deleted meanwhile. */
    private static Optional<CnnRun> change(UUID turn, Consumer<CnnRun> change) {
        return QuarkusTransaction.requiringNew().call(() -> {
            Optional<CnnRun> run = CnnRun.<CnnRun>find("turn", turn)
                    .withLock(LockModeType.PESSIMISTIC_WRITE)
                    .firstResultOptional();
            run.ifPresent(change);
            return run;
        });
    }
}

package vergence.report.cnn;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.inject.Singleton;
import jakarta.persistence.LockModeType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import vergence.objective.cnn.PredictTask;
import vergence.platform.DurableFiles;
import vergence.platform.Job;
import vergence.platform.MediaStore;
import vergence.video.Footage;
import vergence.video.VideoException;

/** Scores one clip with a run's model. */
@Singleton
class ScoringJob implements Job {
    static final String NAME = "score-with-cnn";

    /** A few minutes of work, and a map that a browser can hold. Other jobs wait meanwhile. */
    private static final long MOST_CUBES = 300_000;

    private final MediaStore media;

    ScoringJob(MediaStore media) {
        this.media = media;
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public void run(String jobId) throws IOException {
        long id = Long.parseLong(jobId);
        Optional<CnnScore> found = change(id, clip -> clip.phase = Phase.RUNNING);
        Optional<String> model = found.flatMap(clip -> QuarkusTransaction.requiringNew()
                .call(() -> CnnRun.<CnnRun>findByIdOptional(clip.runId).map(CnnRun::requireModel)));
        if (model.isEmpty()) {
            return;
        }
        Path folder = media.newScratchFolder();
        try {
            var request =
                    new PredictTask.Request(media.file(model.get()), footage(found.orElseThrow()), true, MOST_CUBES);
            var progress = new WatchedProgress(share -> CnnScore.update("progress = ?1 where id = ?2", share, id) > 0);
            PredictionJson made = PredictionJson.of(PredictTask.predict(request, progress));
            String result = media.put(Files.writeString(folder.resolve("result"), SnakeJson.write(made)));
            change(id, clip -> {
                clip.score = made.score();
                clip.result = result;
                clip.progress = 1;
                clip.finish(Phase.DONE);
            });
        } catch (VideoException refusal) {
            fail(id, refusal.getMessage());
        } catch (WatchedProgress.NoLongerWanted deleted) {
            // There is no row left to tell.
        } finally {
            DurableFiles.deleteTree(folder);
        }
    }

    @Override
    public void giveUp(String jobId, Exception cause) {
        fail(Long.parseLong(jobId), "The server could not score this clip: " + cause.getMessage());
    }

    private Footage footage(CnnScore clip) {
        Path left = media.file(Objects.requireNonNull(clip.leftMedia));
        return clip.layout == null
                ? new Footage.Pair(left, media.file(Objects.requireNonNull(clip.rightMedia)))
                : new Footage.Packed(left, clip.layout);
    }

    private static void fail(long id, @Nullable String why) {
        change(id, clip -> {
            clip.message = why;
            clip.finish(Phase.FAILED);
        });
    }

    private static Optional<CnnScore> change(long id, Consumer<CnnScore> change) {
        return QuarkusTransaction.requiringNew().call(() -> {
            Optional<CnnScore> clip = CnnScore.<CnnScore>findByIdOptional(id, LockModeType.PESSIMISTIC_WRITE)
                    .filter(row -> row.phase.underWay());
            clip.ifPresent(change);
            return clip;
        });
    }
}

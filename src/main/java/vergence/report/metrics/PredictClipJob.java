package vergence.report.metrics;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.inject.Singleton;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import vergence.objective.ContentModel;
import vergence.objective.ModelFile;
import vergence.objective.UnusableDataException;
import vergence.platform.Job;
import vergence.platform.MediaStore;
import vergence.video.VideoException;

/** Measures an uploaded clip and its reference, and asks a saved model for its MOS. */
@Singleton
class PredictClipJob implements Job {
    static final String NAME = "predict-clip";

    private final MediaStore media;

    private record Work(ModelFile model, List<String> files) {}

    PredictClipJob(MediaStore media) {
        this.media = media;
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public void run(String jobId) {
        UUID id = UUID.fromString(jobId);
        Optional<Work> work = QuarkusTransaction.requiringNew().call(() -> load(id));
        if (work.isEmpty()) {
            return;
        }
        List<Path> files = work.get().files.stream().map(media::file).toList();
        try {
            var runner = new ChildRunner(2, share -> report(id, WorkState.RUNNING, share, null, null));
            ContentModel.Prediction prediction =
                    work.get().model.predict(files.get(0), files.get(1), files.get(2), files.get(3), runner);
            report(id, WorkState.DONE, 1, null, StoredJson.write(prediction));
        } catch (VideoException | UnusableDataException fault) {
            report(id, WorkState.FAILED, 0, EngineRefusals.withoutMediaIds(fault), null);
        } catch (ChildRunner.NoLongerWanted deleted) {
            // There is no row left to report to.
        }
    }

    @Override
    public void giveUp(String jobId, Exception cause) {
        report(
                UUID.fromString(jobId),
                WorkState.FAILED,
                0,
                "The server could not measure this clip: " + cause.getMessage(),
                null);
    }

    private static Optional<Work> load(UUID id) {
        return ClipPrediction.<ClipPrediction>findByIdOptional(id)
                .filter(clip -> clip.state.underWay())
                .flatMap(clip -> SavedModel.<SavedModel>findByIdOptional(clip.modelId)
                        .map(model -> new Work(SavedModels.read(model), Predictions.files(clip))));
    }

    private static boolean report(
            UUID id, WorkState state, double progress, @Nullable String message, @Nullable String result) {
        return QuarkusTransaction.requiringNew()
                        .call(() -> ClipPrediction.update(
                                "state = ?1, progress = ?2, message = ?3, result = ?4 where id = ?5",
                                state,
                                progress,
                                message,
                                result,
                                id))
                > 0;
    }
}

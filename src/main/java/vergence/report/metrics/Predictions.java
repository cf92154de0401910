package vergence.report.metrics;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.LockModeType;
import jakarta.transaction.Transactional;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import vergence.objective.ContentModel;
import vergence.platform.DurableFiles;
import vergence.platform.Jobs;
import vergence.platform.MediaStore;
import vergence.platform.MediaUser;
import vergence.platform.Problem;

/** Clips that a saved model scores. One is queued when the last of its four files arrives. */
@ApplicationScoped
public class Predictions implements MediaUser {
    static final List<String> ROLES = List.of("ref-left", "ref-right", "left", "right");

    /**
     * A clip, and what has become of its prediction.
     *
     * @param message why it failed
     */
    public record Listed(
            UUID id,
            long model,
            String name,
            WorkState state,
            double progress,
            @Nullable String message,
            ContentModel.@Nullable Prediction prediction) {}

    private final MediaStore media;
    private final Jobs jobs;

    Predictions(MediaStore media, Jobs jobs) {
        this.media = media;
        this.jobs = jobs;
    }

    @Transactional
    public Listed create(String owner, long modelId, @Nullable String name) {
        ClipPrediction clip = new ClipPrediction();
        clip.id = UUID.randomUUID();
        clip.modelId = SavedModels.owned(owner, modelId).id;
        clip.name = EngineRefusals.name(name, "The clip");
        clip.state = WorkState.UPLOADING;
        clip.createdAt = Instant.now();
        clip.persist();
        return listed(clip);
    }

    public Listed upload(String owner, long modelId, UUID id, @Nullable String role, InputStream content)
            throws IOException {
        if (role == null || !ROLES.contains(role)) {
            throw Problem.invalid("The role of a file is one of " + String.join(", ", ROLES) + ".");
        }
        QuarkusTransaction.requiringNew().run(() -> awaitingFiles(owner, modelId, id));
        String stored = store(content);
        return QuarkusTransaction.requiringNew().call(() -> {
            ClipPrediction clip = awaitingFiles(owner, modelId, id);
            switch (role) {
                case "ref-left" -> clip.referenceLeft = stored;
                case "ref-right" -> clip.referenceRight = stored;
                case "left" -> clip.leftView = stored;
                default -> clip.rightView = stored;
            }
            if (files(clip).size() == ROLES.size()) {
                clip.state = WorkState.QUEUED;
                jobs.enqueue(PredictClipJob.NAME, id.toString());
            }
            return listed(clip);
        });
    }

    private String store(InputStream content) throws IOException {
        Path folder = media.newScratchFolder();
        try {
            Path file = folder.resolve("clip");
            Files.copy(content, file);
            return media.put(file);
        } finally {
            DurableFiles.deleteTree(folder);
        }
    }

    private static ClipPrediction awaitingFiles(String owner, long modelId, UUID id) {
        ClipPrediction clip = owned(owner, modelId, id, LockModeType.PESSIMISTIC_WRITE);
        if (clip.state != WorkState.UPLOADING) {
            throw Problem.conflict("This prediction has all its files. Start another for a new clip.");
        }
        return clip;
    }

    public Listed get(String owner, long modelId, UUID id) {
        return listed(owned(owner, modelId, id, LockModeType.NONE));
    }

    /** Newest first. */
    public List<Listed> of(String owner, long modelId) {
        return ClipPrediction.<ClipPrediction>list(
                        "modelId = ?1 order by createdAt desc", SavedModels.owned(owner, modelId).id)
                .stream()
                .map(Predictions::listed)
                .toList();
    }

    @Transactional
    public void delete(String owner, long modelId, UUID id) {
        owned(owner, modelId, id, LockModeType.PESSIMISTIC_WRITE).delete();
    }

    private static ClipPrediction owned(String owner, long modelId, UUID id, LockModeType lock) {
        return ClipPrediction.<ClipPrediction>find("id = ?1 and modelId = ?2", id, SavedModels.owned(owner, modelId).id)
                .withLock(lock)
                .firstResultOptional()
                .orElseThrow(() -> Problem.notFound("There is no such prediction."));
    }

    /** Those that have arrived, in the order of the roles. */
    static List<String> files(ClipPrediction clip) {
        return Stream.of(clip.referenceLeft, clip.referenceRight, clip.leftView, clip.rightView)
                .filter(Objects::nonNull)
                .toList();
    }

    private static Listed listed(ClipPrediction clip) {
        return new Listed(
                clip.id,
                clip.modelId,
                clip.name,
                clip.state,
                clip.progress,
                clip.message,
                clip.result == null ? null : StoredJson.read(clip.result, ContentModel.Prediction.class));
    }

    @Override
    public List<String> mediaInUse() {
        return ClipPrediction.<ClipPrediction>list("state not in ?1", List.of(WorkState.DONE, WorkState.FAILED))
                .stream()
                .flatMap(clip -> files(clip).stream())
                .toList();
    }

    @Override
    public void releaseUnusedBefore(Instant limit) {
        ClipPrediction.delete("state = ?1 and createdAt < ?2", WorkState.UPLOADING, limit);
    }
}

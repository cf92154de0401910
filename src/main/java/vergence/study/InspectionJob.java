package vergence.study;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.inject.Singleton;
import jakarta.persistence.LockModeType;
import java.util.Base64;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import vergence.platform.Job;
import vergence.platform.Jobs;
import vergence.platform.MediaStore;
import vergence.video.Findings;
import vergence.video.Footage;
import vergence.video.Inspector;
import vergence.video.VideoException;

/** Measures and draws one clip. Nothing waits for that, so it gives way whenever a source waits to be encoded. */
@Singleton
class InspectionJob implements Job {
    private static final String NAME = "inspect-clip";

    private final Jobs jobs;
    private final MediaStore store;

    /** @param media the id of each uploaded file, by its path in the study file */
    private record Work(
            Clip clip, Map<String, String> media, @Nullable Findings known) {}

    private static final class GivingWay extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    InspectionJob(Jobs jobs, MediaStore store) {
        this.jobs = jobs;
        this.store = store;
    }

    /** Each turn in the queue has an id of its own, or a job could not queue itself again. */
    static void enqueue(Jobs jobs, UUID inspection) {
        jobs.enqueue(NAME, inspection + " " + UUID.randomUUID());
    }

    private static UUID inspectionOf(String jobId) {
        return UUID.fromString(jobId.substring(0, jobId.indexOf(' ')));
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public void run(String jobId) {
        UUID id = inspectionOf(jobId);
        Optional<Work> work = QuarkusTransaction.requiringNew().call(() -> load(id));
        if (work.isEmpty()) {
            return;
        }
        try {
            giveWayIfDue(id);
            save(id, Inspector.inspect(request(work.get()), share -> giveWayIfDue(id)));
        } catch (VideoException badClip) {
            fail(id, String.valueOf(badClip.getMessage()));
        } catch (GivingWay e) {
            QuarkusTransaction.requiringNew().run(() -> enqueue(jobs, id));
        }
    }

    @Override
    public void giveUp(String jobId, Exception cause) {
        fail(inspectionOf(jobId), "The server could not inspect this clip: " + cause.getMessage());
    }

    private static Optional<Work> load(UUID id) {
        Inspection row = Inspection.findById(id);
        Study study = row == null || row.done ? null : Study.findById(row.studyId, LockModeType.PESSIMISTIC_READ);
        if (row == null || study == null) {
            return Optional.empty();
        }
        Map<String, String> media = UploadedFile.mediaByPath(study.id);
        return Inspections.stereoClips(study).stream()
                .map(ClipRef::clip)
                .filter(clip -> Inspections.Key.of(clip, media)
                        .filter(key -> key.names(row))
                        .isPresent())
                .findFirst()
                .map(clip -> new Work(clip, media, row.readFindings()));
    }

    /** Not inside a transaction, as the store may have to download the files. */
    private Inspector.Request request(Work work) {
        Clip clip = work.clip();
        Footage footage = clip.footage(
                path -> store.file(Objects.requireNonNull(work.media().get(path))));
        return new Inspector.Request(footage, clip.handling(), clip.trim(), work.known());
    }

    /** An inspection that is no longer wanted gives way too, and ends at its next turn. */
    private static void giveWayIfDue(UUID id) {
        if (QuarkusTransaction.requiringNew()
                .call(() ->
                        Preparation.count("state", SourceStatus.State.QUEUED) > 0 || Inspection.count("id", id) == 0)) {
            throw new GivingWay();
        }
    }

    private static void save(UUID id, Inspector.Result result) {
        QuarkusTransaction.requiringNew()
                .run(() -> Inspection.update(
                        "done = true, findings = ?1, beforePng = ?2, afterPng = ?3 where id = ?4",
                        Inspection.toJson(result.findings()),
                        Base64.getDecoder().decode(result.before()),
                        Base64.getDecoder().decode(result.after()),
                        id));
    }

    private static void fail(UUID id, String message) {
        QuarkusTransaction.requiringNew()
                .run(() -> Inspection.update("done = true, message = ?1 where id = ?2", message, id));
    }
}

package vergence.study;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.inject.Singleton;
import jakarta.persistence.LockModeType;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import vergence.platform.Job;
import vergence.platform.Jobs;
import vergence.video.Inspector;
import vergence.video.VideoException;

/** Measures and draws one clip. Nothing waits for that, so it gives way whenever a source waits to be encoded. */
@Singleton
class InspectionJob implements Job {
    private static final String NAME = "inspect-clip";

    private final Jobs jobs;
    private final ClipFiles files;

    private static final class GivingWay extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    InspectionJob(Jobs jobs, ClipFiles files) {
        this.jobs = jobs;
        this.files = files;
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
        Optional<Inspector.Request> request = QuarkusTransaction.requiringNew().call(() -> load(id));
        if (request.isEmpty()) {
            return;
        }
        try {
            giveWayIfDue(id);
            store(id, Inspector.inspect(request.get(), share -> giveWayIfDue(id)));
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

    private Optional<Inspector.Request> load(UUID id) {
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
                .flatMap(clip -> files.footage(study, clip)
                        .map(footage ->
                                new Inspector.Request(footage, clip.handling(), clip.trim(), row.readFindings())));
    }

    /** An inspection that is no longer wanted gives way too, and ends at its next turn. */
    private static void giveWayIfDue(UUID id) {
        if (QuarkusTransaction.requiringNew()
                .call(() ->
                        Preparation.count("state", SourceStatus.State.QUEUED) > 0 || Inspection.count("id", id) == 0)) {
            throw new GivingWay();
        }
    }

    private static void store(UUID id, Inspector.Result result) {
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

package vergence.report.cnn;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.LockModeType;
import jakarta.transaction.Transactional;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import vergence.platform.ByteRange;
import vergence.platform.Jobs;
import vergence.platform.MediaStore;
import vergence.platform.PartialUploads;
import vergence.platform.Problem;
import vergence.study.Stimuli;
import vergence.study.Stimulus;
import vergence.study.Study;
import vergence.study.Uploads;
import vergence.video.Layout;

/** Takes in the clips that a run's model is to score, and gives out their results. */
@ApplicationScoped
public class ClipScores {
    private static final int LONGEST_NAME = 200;

    /**
     * Either one of the study's stimuli, or the name of a clip whose files will follow.
     *
     * @param layout how one file holds both views, as in a study file; without it, two files follow
     */
    public record Order(
            @Nullable String stimulus,
            @Nullable String name,
            @Nullable String layout) {}

    /**
     * A clip that was sent for scoring.
     *
     * @param message why it failed, or what to keep in mind about it
     */
    public record Status(
            long id,
            String name,
            Phase state,
            double progress,
            @Nullable Double score,
            @Nullable String message) {
        static Status of(CnnScore clip) {
            return new Status(clip.id, clip.name, clip.phase, clip.progress, clip.score, clip.message);
        }
    }

    /** One clip of one run of one study. */
    public record Address(Study study, long run, long clip) {}

    /**
     * Takes one file of a clip.
     *
     * @param path "left" or "right", or "file" for a clip with a layout
     */
    public record Upload(Address address, String path, String tag) {
        String key(long bytes) {
            return String.join("\n", "cnn", String.valueOf(address.clip), path, tag, String.valueOf(bytes));
        }
    }

    private final Stimuli stimuli;
    private final PartialUploads partials;
    private final MediaStore media;
    private final Jobs jobs;

    ClipScores(Stimuli stimuli, PartialUploads partials, MediaStore media, Jobs jobs) {
        this.stimuli = stimuli;
        this.partials = partials;
        this.media = media;
        this.jobs = jobs;
    }

    @Transactional
    public Status add(Study study, long runId, Order order) {
        TrainingRuns.requireLibrary();
        CnnRun run = CnnRun.of(study, runId, LockModeType.PESSIMISTIC_READ);
        run.requireModel();
        CnnScore clip = new CnnScore();
        clip.runId = runId;
        clip.phase = Phase.UPLOADING;
        if (order.stimulus != null) {
            Stimulus stimulus = stimuli.named(study, order.stimulus);
            clip.name = stimulus.name;
            clip.leftMedia = stimulus.leftView.media;
            clip.rightMedia = stimulus.rightView.media;
            if (run.parsedInput().plan().clips().stream()
                    .anyMatch(rated -> rated.source().equals(stimulus.source))) {
                clip.message = "The model has seen this source, so this is no test of it.";
            }
        } else if (order.name == null
                || order.name.isBlank()
                || order.name.length() > LONGEST_NAME
                || order.name.indexOf('\0') >= 0) {
            throw Problem.invalid(
                    "Name a stimulus, or give the clip to upload a name of at most " + LONGEST_NAME + " characters.");
        } else {
            clip.name = order.name;
            clip.layout = order.layout == null ? null : layout(order.layout);
        }
        clip.persist();
        queueIfWhole(clip);
        return Status.of(clip);
    }

    private static Layout layout(String name) {
        Map<String, Layout> known = new LinkedHashMap<>();
        Arrays.stream(Layout.values())
                .filter(each -> each != Layout.MONO)
                .forEach(each -> known.put(each.name().toLowerCase(Locale.ROOT).replace('_', '-'), each));
        return Optional.ofNullable(known.get(name))
                .orElseThrow(() -> Problem.invalid("There is no stereo layout '" + name + "'. The layouts are "
                        + String.join(", ", known.keySet()) + "."));
    }

    private void queueIfWhole(CnnScore clip) {
        if (clip.leftMedia != null && (clip.layout != null || clip.rightMedia != null)) {
            clip.phase = Phase.QUEUED;
            jobs.enqueue(ScoringJob.NAME, clip.id.toString());
        }
    }

    /** Newest first. */
    public List<Status> of(Study study, long runId) {
        return CnnScore.<CnnScore>list("runId = ?1 order by id desc", CnnRun.of(study, runId, LockModeType.NONE).id)
                .stream()
                .map(Status::of)
                .toList();
    }

    public Uploads.Progress progress(Upload upload, long bytes) throws IOException {
        CnnScore clip = find(upload.address, LockModeType.NONE);
        boolean stored =
                clip.phase != Phase.UPLOADING || (isRight(clip, upload) ? clip.rightMedia : clip.leftMedia) != null;
        return new Uploads.Progress(partials.received(upload.key(bytes)), stored);
    }

    /** The piece that completes the last file starts the scoring. No transaction is held while it arrives. */
    public Status receive(Upload upload, ByteRange range, InputStream piece) throws IOException {
        boolean right = QuarkusTransaction.requiringNew().call(() -> isRight(awaiting(upload), upload));
        Optional<PartialUploads.Stored> whole =
                partials.append(upload.key(range.total().orElse(-1)), range, piece);
        return QuarkusTransaction.requiringNew().call(() -> {
            CnnScore clip = awaiting(upload);
            if (whole.isPresent()) {
                clip.leftMedia = right ? clip.leftMedia : whole.get().media();
                clip.rightMedia = right ? whole.get().media() : clip.rightMedia;
                queueIfWhole(clip);
            }
            return Status.of(clip);
        });
    }

    private static CnnScore awaiting(Upload upload) {
        CnnScore clip = find(upload.address, LockModeType.PESSIMISTIC_WRITE);
        if (clip.phase != Phase.UPLOADING) {
            throw Problem.conflict("This clip already has its files. Add another to score other ones.");
        }
        return clip;
    }

    private static boolean isRight(CnnScore clip, Upload upload) {
        List<String> paths = clip.layout == null ? List.of("left", "right") : List.of("file");
        if (!paths.contains(upload.path)) {
            throw Problem.invalid("The path must be " + String.join(" or ", paths) + ".");
        }
        return upload.path.equals("right");
    }

    /** The file of its {@link PredictionJson}. */
    public Path result(Address address) {
        CnnScore clip = find(address, LockModeType.NONE);
        if (clip.result == null) {
            throw Problem.conflict(
                    clip.phase == Phase.FAILED ? String.valueOf(clip.message) : "This clip is not scored yet.");
        }
        return media.file(clip.result);
    }

    @Transactional
    public void delete(Address address) {
        find(address, LockModeType.PESSIMISTIC_WRITE).delete();
    }

    private static CnnScore find(Address address, LockModeType lock) {
        return CnnScore.<CnnScore>find(
                        "id = ?1 and runId = ?2",
                        address.clip,
                        CnnRun.of(address.study, address.run, LockModeType.NONE).id)
                .withLock(lock)
                .firstResultOptional()
                .orElseThrow(() -> Problem.notFound("The run has no clip " + address.clip + "."));
    }
}

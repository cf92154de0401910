package vergence.study;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.inject.Singleton;
import jakarta.persistence.LockModeType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import vergence.platform.DamagedMediaException;
import vergence.platform.DurableFiles;
import vergence.platform.Job;
import vergence.platform.MediaStore;
import vergence.study.SourceStatus.State;
import vergence.video.EncodedView;
import vergence.video.VideoException;

/** Encodes the views that one source still lacks, then makes its stimuli. */
@Singleton
class PrepareSourceJob implements Job {
    static final String NAME = "prepare-source";

    private static final long PROGRESS_INTERVAL_NANOS = 400_000_000;

    private final MediaStore media;
    private final ObjectMapper json;

    private record Work(long studyId, SourcePlan plan, List<PlannedView> views) {}

    private static final class NoLongerWanted extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    PrepareSourceJob(MediaStore media, ObjectMapper json) {
        this.media = media;
        this.json = json;
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public void run(String jobId) throws IOException {
        UUID id = UUID.fromString(jobId);
        Optional<Work> work = QuarkusTransaction.requiringNew().call(() -> load(id));
        if (work.isEmpty()) {
            return;
        }
        Path folder = media.newScratchFolder();
        try {
            encode(id, work.get(), folder);
            QuarkusTransaction.requiringNew().run(() -> finish(id, work.get()));
        } catch (VideoException badClip) {
            report(id, State.FAILED, 0, badClip.getMessage());
        } catch (DamagedMediaException damaged) {
            report(id, State.FAILED, 0, work.get().plan().explain(damaged));
        } catch (NoLongerWanted replaced) {
            // The source was changed or removed meanwhile, and its new plan has a job of its own.
        } finally {
            DurableFiles.deleteTree(folder);
        }
    }

    @Override
    public void giveUp(String jobId, Exception cause) {
        report(
                UUID.fromString(jobId),
                State.FAILED,
                0,
                "The server could not encode this source: " + cause.getMessage());
    }

    private static Optional<Work> load(UUID id) {
        Preparation preparation = Preparation.findById(id);
        if (preparation == null || preparation.state == State.READY) {
            return Optional.empty();
        }
        // With the study locked and the row still there, the design and files are those that the row was made for.
        Study study = Study.findById(preparation.studyId, LockModeType.PESSIMISTIC_READ);
        if (study == null || Preparation.count("id", id) == 0) {
            return Optional.empty();
        }
        return study.design().source(preparation.source).map(source -> {
            SourcePlan plan = new SourcePlan(study.design(), source, UploadedFile.mediaByPath(study.id));
            return new Work(study.id, plan, Preparations.missingViews(plan));
        });
    }

    private void encode(UUID id, Work work, Path folder) throws IOException {
        SourcePlan plan = work.plan();
        DoubleConsumer progress = throttledProgress(id);
        progress.accept(0);
        plan.encode(
                work.views(),
                path -> media.file(Objects.requireNonNull(plan.contents().get(path))),
                folder,
                progress,
                (planned, view) -> store(plan.recipe(planned), view));
    }

    private void store(String recipe, EncodedView view) throws IOException {
        long bytes = Files.size(view.file());
        String frameIndex = json.writeValueAsString(view.index());
        String mediaId = media.put(view.file());
        QuarkusTransaction.requiringNew()
                .run(() -> View.getEntityManager()
                        .createQuery("""
                        insert into View (recipe, media, bytes, width, height, frames, frameRate, settings, psnr, frameIndex, origin, createdAt)
                        values (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9, ?10, ?11, instant)
                        on conflict do nothing""")
                        .setParameter(1, recipe)
                        .setParameter(2, mediaId)
                        .setParameter(3, bytes)
                        .setParameter(4, view.width())
                        .setParameter(5, view.height())
                        .setParameter(6, view.frames())
                        .setParameter(7, view.frameRate())
                        .setParameter(8, view.settings())
                        .setParameter(9, view.psnr())
                        .setParameter(10, frameIndex)
                        .setParameter(11, view.origin().name().toLowerCase(Locale.ROOT))
                        .executeUpdate());
    }

    private static void finish(UUID id, Work work) {
        Study.findById(work.studyId(), LockModeType.PESSIMISTIC_WRITE);
        Preparation preparation = Preparation.findById(id);
        if (preparation != null && preparation.state != State.READY) {
            Preparations.finish(preparation, work.plan());
        }
    }

    private static DoubleConsumer throttledProgress(UUID id) {
        return new DoubleConsumer() {
            private long due = System.nanoTime();

            @Override
            public void accept(double share) {
                if (System.nanoTime() - due >= 0) {
                    due = System.nanoTime() + PROGRESS_INTERVAL_NANOS;
                    if (!report(id, State.ENCODING, share, null)) {
                        throw new NoLongerWanted();
                    }
                }
            }
        };
    }

    /** Returns whether the work is still wanted. */
    private static boolean report(UUID id, State state, double progress, @Nullable String message) {
        return QuarkusTransaction.requiringNew()
                        .call(() -> Preparation.update(
                                "state = ?1, progress = ?2, message = ?3 where id = ?4 and state <> ?5",
                                state,
                                progress,
                                message,
                                id,
                                State.READY))
                > 0;
    }
}

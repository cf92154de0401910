package vergence.study;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.panache.common.Sort;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import vergence.platform.ActivityLog;
import vergence.platform.DamageRegister;
import vergence.platform.MediaStore;
import vergence.video.EncodedView;
import vergence.video.VideoException;

/** Stores how the repair of a file ended, in the record of every study that uses it. */
@ApplicationScoped
class RepairOutcomes {
    private final MediaStore media;
    private final DamageRegister register;
    private final PackedCopies packed;
    private final ActivityLog activity;
    private final ObjectMapper json;

    RepairOutcomes(
            MediaStore media, DamageRegister register, PackedCopies packed, ActivityLog activity, ObjectMapper json) {
        this.media = media;
        this.register = register;
        this.packed = packed;
        this.activity = activity;
        this.json = json;
    }

    /** Does nothing if the file is whole again, or gone. */
    @Transactional
    void failed(String id, String why, @Nullable String awaited) {
        if (register.failed(id, why, awaited)) {
            tell(id, "is damaged, and the server cannot make it again. " + why);
        }
    }

    /** @param how ends a sentence about the file */
    @Transactional
    void mended(String id, String how) {
        tell(id, how);
    }

    /** Takes the new file in place of the view's. */
    void encoded(View view, EncodedView encoded) throws IOException {
        if (encoded.frames() != view.frames
                || encoded.width() != view.width
                || encoded.height() != view.height
                || encoded.frameRate() != view.frameRate) {
            throw new VideoException("Encoded again, it has another size, length or frame rate, and would not match the"
                    + " other eye's view. Put the file back from a backup.");
        }
        long bytes = Files.size(encoded.file());
        String frameIndex = json.writeValueAsString(encoded.index());
        String id = media.put(encoded.file());
        if (id.equals(view.media)) {
            mended(id, "was damaged, and was encoded again with the very same bytes.");
            return;
        }
        QuarkusTransaction.requiringNew().run(() -> {
            int changed = View.update(
                    "media = ?1, bytes = ?2, settings = ?3, psnr = ?4, frameIndex = ?5, origin = ?6"
                            + " where recipe = ?7 and media = ?8",
                    id,
                    bytes,
                    encoded.settings(),
                    encoded.psnr(),
                    frameIndex,
                    encoded.origin().name().toLowerCase(Locale.ROOT),
                    view.recipe,
                    view.media);
            // Another worker may have been first.
            if (changed > 0) {
                packed.remake(PackedPair.list("leftView = ?1 or rightView = ?1", view.recipe));
                forEachShowing("recipe", view.recipe, (study, stimuli) -> replaced(study, stimuli, view.media, id));
            }
        });
    }

    private void replaced(Study study, String stimuli, String oldMedia, String newMedia) {
        ViewReplacement entry = new ViewReplacement();
        entry.studyId = study.id;
        entry.stimuli = stimuli;
        entry.oldMedia = oldMedia;
        entry.newMedia = newMedia;
        entry.replacedAt = Instant.now();
        entry.persist();
        activity.recordAutomatic(
                study.slug,
                "A view of " + stimuli + " (" + oldMedia + ") was damaged, and was encoded again with different bytes ("
                        + newMedia + ").");
    }

    private void tell(String id, String predicate) {
        forEachShowing(
                "media",
                id,
                (study, stimuli) ->
                        activity.recordAutomatic(study.slug, "A view of " + stimuli + " (" + id + ") " + predicate));
        for (UploadedFile upload : UploadedFile.<UploadedFile>list("media", id)) {
            Study.<Study>findByIdOptional(upload.studyId)
                    .ifPresent(study -> activity.recordAutomatic(
                            study.slug, "The upload " + upload.path + " (" + id + ") " + predicate));
        }
    }

    /** Gives each study that shows a view with this value of the field, and the names of its stimuli that do. */
    private static void forEachShowing(String field, String value, BiConsumer<Study, String> action) {
        List<Stimulus> showing =
                Stimulus.list("leftView." + field + " = ?1 or rightView." + field + " = ?1", Sort.by("id"), value);
        Map<Long, String> names = showing.stream()
                .collect(Collectors.groupingBy(
                        stimulus -> stimulus.studyId,
                        Collectors.mapping(stimulus -> stimulus.name, Collectors.joining(", "))));
        names.forEach((studyId, stimuli) ->
                Study.<Study>findByIdOptional(studyId).ifPresent(study -> action.accept(study, stimuli)));
    }
}

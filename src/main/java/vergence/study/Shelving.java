package vergence.study;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import vergence.platform.Problem;
import vergence.platform.Secrets;

/** Copying studies, and putting them away. */
@ApplicationScoped
public class Shelving {
    private static final int MAX_COPIED_TITLE = 190;

    private final Studies studies;
    private final Members members;

    Shelving(Studies studies, Members members) {
        this.members = members;
        this.studies = studies;
    }

    /** A draft with the same design and clips, and no participants. Nothing is encoded again. */
    @Transactional
    public Study copy(String slug, String owner) {
        Study original = Studies.lock(slug);
        String title = original.design().title();
        Design design = DesignEdits.withTitle(
                original.design(), title.length() > MAX_COPIED_TITLE ? title : "Copy of " + title);
        Study copy = studies.store(Study.draft(Studies.slugFor(title), design), UploadedFile.of(original));
        members.add(copy.id, owner, true);
        return copy;
    }

    /** An open copy to try out. Being a study of its own, its ratings cannot reach the original's results. */
    @Transactional
    public Study pilot(String slug) {
        studies.requireWholeViews(slug);
        Study original = Studies.lock(slug);
        if (original.pilot) {
            throw Problem.conflict("This is already a pilot. Start another from the study that it tries out.");
        }
        Study pilot = Study.draft("pilot-" + Secrets.token(Studies.SLUG_SECRET_LENGTH), original.design());
        pilot.pilotOf = original.id;
        pilot.pilot = true;
        return studies.openChecked(studies.store(pilot, UploadedFile.of(original)).slug);
    }

    /** Takes it out of the main list and closes its pilots. Everything stays readable. */
    @Transactional
    public Study archive(String slug, boolean archived) {
        Study study = Studies.lock(slug);
        if (archived) {
            requireNotOpen(study, "archiving");
            Studies.closeWithPilots(study);
        }
        study.archived = archived;
        return study;
    }

    /** Closes the study's pilots and hides it with them, until {@link DeletedStudies} restores or purges it. */
    @Transactional
    public void delete(String slug, String account) {
        Study study = Studies.lock(slug);
        members.requireOwner(slug, account);
        if (!study.pilot) {
            requireNotOpen(study, "deleting");
        }
        Studies.closeWithPilots(study);
        // The pilots get the very same time, which tells them from those that were deleted on their own.
        study.deletedAt = Instant.now().truncatedTo(ChronoUnit.MICROS);
        Study.update("deletedAt = ?1 where pilotOf = ?2 and deletedAt is null", study.deletedAt, study.id);
    }

    private static void requireNotOpen(Study study, String action) {
        if (study.state == Study.State.OPEN) {
            throw Problem.conflict("Close the study before " + action + " it.");
        }
    }
}

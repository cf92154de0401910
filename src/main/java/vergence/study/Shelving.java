package vergence.study;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.transaction.Transactional;
import java.util.stream.Stream;
import vergence.platform.Problem;
import vergence.platform.Secrets;

/** Copying studies, and putting them away. */
@ApplicationScoped
public class Shelving {
    private static final int MAX_COPIED_TITLE = 190;

    private final Studies studies;
    private final Members members;
    private final Event<StudyDeleting> deleting;

    Shelving(Studies studies, Members members, Event<StudyDeleting> deleting) {
        this.deleting = deleting;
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
        Study original = Studies.lock(slug);
        if (original.pilot) {
            throw Problem.conflict("This is already a pilot. Start another from the study that it tries out.");
        }
        Study pilot = Study.draft("pilot-" + Secrets.token(Studies.SLUG_SECRET_LENGTH), original.design());
        pilot.pilotOf = original.id;
        pilot.pilot = true;
        return studies.open(studies.store(pilot, UploadedFile.of(original)).slug);
    }

    /** Only takes it out of the main list: everything stays readable. */
    @Transactional
    public Study archive(String slug, boolean archived) {
        Study study = Studies.lock(slug);
        if (archived) {
            requireNotOpen(study, "archiving");
        }
        study.archived = archived;
        return study;
    }

    /** Deletes the study with its pilots, participants and ratings. */
    @Transactional
    public void delete(String slug, String account) {
        Study study = studies.get(slug);
        if (!study.pilot) {
            members.requireOwner(slug, account);
            requireNotOpen(study, "deleting");
        }
        deleting.fire(new StudyDeleting(Stream.concat(Stream.of(study), studies.pilotsOf(study).stream())
                .map(each -> each.id)
                .toList()));
        // It may have been opened, or deleted, while the locks were being taken.
        Study.getEntityManager().clear();
        Study locked = Studies.lock(slug);
        if (!locked.pilot) {
            requireNotOpen(locked, "deleting");
        }
        locked.delete();
    }

    private static void requireNotOpen(Study study, String action) {
        if (study.state == Study.State.OPEN) {
            throw Problem.conflict("Close the study before " + action + " it.");
        }
    }
}

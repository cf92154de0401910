package vergence.study;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.persistence.LockModeType;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import vergence.platform.Problem;

/** Studies and pilots between {@link Shelving#delete} and their end: restored, or purged for good. */
@ApplicationScoped
@Transactional
public class DeletedStudies {
    public static final Duration KEPT = Duration.ofDays(30);

    private static final String DELETED = "slug = ?1 and deletedAt is not null";

    private final Members members;
    private final Event<StudyDeleting> deleting;

    DeletedStudies(Members members, Event<StudyDeleting> deleting) {
        this.members = members;
        this.deleting = deleting;
    }

    public static Instant keptUntil(Study deleted) {
        return Objects.requireNonNull(deleted.deletedAt).plus(KEPT);
    }

    /** The latest first. A pilot is listed only while its study is not deleted too. */
    public List<Study> ownedBy(String account) {
        return Study.list("""
                from Study s where s.deletedAt is not null and coalesce(s.pilotOf, s.id) in ?1
                and not exists (from Study original where original.id = s.pilotOf and original.deletedAt is not null)
                order by s.deletedAt desc""", members.studyIdsOwnedBy(account));
    }

    /** Answers anyone else as if there were no such study. */
    public void requireOwner(String slug, String account) {
        if (ownedBy(account).stream().noneMatch(study -> study.slug.equals(slug))) {
            throw noSuchStudy();
        }
    }

    public Optional<Study> find(String slug) {
        return Study.<Study>find(DELETED, slug).firstResultOptional();
    }

    /** All that purging the study would take along. */
    public List<Study> pilotsOf(Study deleted) {
        return Study.list("pilotOf = ?1 order by id desc", deleted.id);
    }

    /** With the pilots that it took along. Nothing reopens. */
    public Study restore(String slug) {
        Study study = lock(slug);
        Study.update("deletedAt = null where pilotOf = ?1 and deletedAt = ?2", study.id, study.deletedAt);
        study.deletedAt = null;
        return study;
    }

    /** With its pilots, participants and ratings. */
    public void purge(String slug) {
        deleting.fire(new StudyDeleting(Study.getEntityManager()
                .createQuery(
                        "select s.id from Study s, Study doomed where doomed.slug = ?1 and doomed.id in (s.id, s.pilotOf)",
                        Long.class)
                .setParameter(1, slug)
                .getResultList()));
        // Read only now, since it may have been restored while the locks were being taken.
        lock(slug).delete();
    }

    void purgeExpired() {
        // Pilots first: each is newer than its study, which would take it along.
        Study.getEntityManager()
                .createQuery("select slug from Study where deletedAt < ?1 order by id desc", String.class)
                .setParameter(1, Instant.now().minus(KEPT))
                .getResultList()
                .forEach(this::purge);
        Study.flush();
    }

    private static Study lock(String slug) {
        return Study.<Study>find(DELETED, slug)
                .withLock(LockModeType.PESSIMISTIC_WRITE)
                .firstResultOptional()
                .orElseThrow(DeletedStudies::noSuchStudy);
    }

    private static Problem noSuchStudy() {
        return Problem.notFound("There is no study at this address among those that you deleted.");
    }
}

package vergence.study;

import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import vergence.platform.MediaUser;

/** The uploads and views that studies still need. */
@Singleton
class StudyMedia implements MediaUser {
    private final DeletedStudies deleted;

    StudyMedia(DeletedStudies deleted) {
        this.deleted = deleted;
    }

    @Override
    public void releaseUnusedBefore(Instant limit) {
        deleted.purgeExpired();
        View.delete("""
                from View v where v.createdAt < ?1
                    and not exists (from Stimulus s where s.leftView = v)
                    and not exists (from Stimulus s where s.rightView = v)""", limit);
    }

    @Override
    public List<String> mediaInUse() {
        return View.getEntityManager()
                .createQuery("select media from View union select media from UploadedFile", String.class)
                .getResultList();
    }
}

package vergence.study;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import vergence.platform.Accounts;

/** The two studies of {@code serve --demo}, on scenes that the product renders. */
@ApplicationScoped
public class DemoStudies {
    /** Open for anyone to try. */
    public static final String DEMO = "demo";

    /** To be filled with simulated ratings. */
    public static final String SIMULATED = "simulated";

    private final Studies studies;
    private final DeletedStudies deleted;

    DemoStudies(Studies studies, DeletedStudies deleted) {
        this.deleted = deleted;
        this.studies = studies;
    }

    /** Creates them as drafts, which queues their encoding. Those that exist are left as they are, and a deleted one is restored. */
    @Transactional
    public void createMissing() {
        for (String slug : new String[] {DEMO, SIMULATED}) {
            if (deleted.find(slug).isPresent()) {
                deleted.restore(slug);
            } else if (studies.find(slug).isEmpty()) {
                studies.create(
                        slug,
                        StudyFile.read(slug, Templates.bytes(slug)),
                        Accounts.FIRST_ACCOUNT,
                        slug.equals(SIMULATED));
            }
        }
    }
}

package vergence.study;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Set;
import org.hibernate.Session;
import vergence.platform.Accounts;
import vergence.platform.Problem;

/** Who may work on a study: its owner, and those whom the owner shares it with. A pilot follows its study. */
@ApplicationScoped
public class Members {
    public record Member(String account, boolean owner) {}

    private final EntityManager database;
    private final Accounts accounts;

    Members(EntityManager database, Accounts accounts) {
        this.database = database;
        this.accounts = accounts;
    }

    /** The owner first. Empty for a study that does not exist. */
    public List<Member> of(String slug) {
        return session()
                .createNativeQuery("""
                        select m.account, m.owner from study s join study_member m on m.study_id = coalesce(s.pilot_of, s.id)
                        where s.slug = ?1 and s.deleted_at is null order by m.owner desc, m.account""", Member.class)
                .setParameter(1, slug)
                .getResultList();
    }

    /** Answers an outsider as if the study did not exist. */
    public Member require(String slug, String account) {
        return of(slug).stream()
                .filter(member -> member.account().equals(account))
                .findFirst()
                .orElseThrow(Studies::noSuchStudy);
    }

    public void requireOwner(String slug, String account) {
        if (!require(slug, account).owner()) {
            throw Problem.forbidden("Only the study's owner can do this.");
        }
    }

    @Transactional
    public void share(String slug, String givenName) {
        String name = Accounts.canonical(givenName);
        if (!accounts.exists(name)) {
            throw Problem.notFound("There is no account named " + name + ". An administrator can create one.");
        }
        add(shared(slug), name, false);
    }

    @Transactional
    public void unshare(String slug, String name) {
        int removed = session()
                .createNativeMutationQuery(
                        "delete from study_member where study_id = ?1 and account = ?2 and not owner")
                .setParameter(1, shared(slug))
                .setParameter(2, name)
                .executeUpdate();
        if (removed == 0) {
            throw Problem.notFound("The study is not shared with " + name + ".");
        }
    }

    Set<Long> studyIdsOf(String account) {
        return Set.copyOf(session()
                .createNativeQuery("select study_id from study_member where account = ?1", Long.class)
                .setParameter(1, account)
                .getResultList());
    }

    Set<Long> studyIdsOwnedBy(String account) {
        return Set.copyOf(session()
                .createNativeQuery("select study_id from study_member where account = ?1 and owner", Long.class)
                .setParameter(1, account)
                .getResultList());
    }

    void add(long studyId, String account, boolean owner) {
        session()
                .createNativeMutationQuery("insert into study_member values (?1, ?2, ?3) on conflict do nothing")
                .setParameter(1, studyId)
                .setParameter(2, account)
                .setParameter(3, owner)
                .executeUpdate();
    }

    private static long shared(String slug) {
        Study study = Studies.lock(slug);
        if (study.pilot) {
            throw Problem.conflict("A pilot has the same members as its study, so sharing it would share that study"
                    + " and its ratings too. Change the members on the study's own Access tab.");
        }
        return study.id;
    }

    private Session session() {
        return database.unwrap(Session.class);
    }
}

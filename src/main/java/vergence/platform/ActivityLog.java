package vergence.platform;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.hibernate.Session;
import org.jspecify.annotations.Nullable;

/** Who changed or downloaded what. */
@ApplicationScoped
public class ActivityLog {
    private static final int PAGE = 200;

    /** No account can have this name. */
    private static final String AUTOMATIC = "(automatic)";

    public record Entry(
            long id, Instant at, String account, @Nullable String study, String request, String summary) {}

    private final EntityManager database;

    ActivityLog(EntityManager database) {
        this.database = database;
    }

    @Transactional(Transactional.TxType.REQUIRES_NEW)
    public void record(String account, @Nullable String study, String request, String summary, boolean repeats) {
        record(account, study, null, request, summary, repeats);
    }

    /** For what the server does by itself, in the transaction that does it. */
    @Transactional
    public void recordAutomatic(String study, String summary) {
        insert(AUTOMATIC, study, null, "", summary, false);
    }

    /**
     * A request that repeats, because pages poll it or send it in pieces, is written once in ten minutes.
     *
     * @param piloted the study that {@code study} tries out, which lists the entry too
     */
    @Transactional(Transactional.TxType.REQUIRES_NEW)
    public void record(
            String account,
            @Nullable String study,
            @Nullable String piloted,
            String request,
            String summary,
            boolean repeats) {
        insert(account, study, piloted, request, summary, repeats);
    }

    /** The accounts that have cloned the study or one of its pilots. */
    public Set<String> clonersOf(String slug) {
        return Set.copyOf(database.unwrap(Session.class)
                .createNativeQuery(
                        "select account from activity where :slug in (study, piloted_study)"
                                + " and request = 'POST /api/studies/' || study || '/clone'",
                        String.class)
                .setParameter("slug", slug)
                .getResultList());
    }

    private void insert(
            String account,
            @Nullable String study,
            @Nullable String piloted,
            String request,
            String summary,
            boolean repeats) {
        database.unwrap(Session.class)
                .createNativeMutationQuery("""
                        insert into activity (at, account, study, piloted_study, request, summary)
                        select now(), :account, :study, :piloted, :request, :summary
                        where not :repeats or not exists (
                            select from activity where account = :account and request = :request and at > now() - interval '10 minutes')""")
                .setParameter("account", account)
                .setParameter("study", study, String.class)
                .setParameter("piloted", piloted, String.class)
                .setParameter("request", request)
                .setParameter("summary", summary)
                .setParameter("repeats", repeats)
                .executeUpdate();
    }

    /** Newest first, a page at a time: pass the last id of one page for the next. */
    public List<Entry> ofStudy(String slug, long before) {
        return list("(study = :value or piloted_study = :value)", slug, before);
    }

    /** An account's own activity, or with none given, everyone's. */
    public List<Entry> ofAccount(@Nullable String account, long before) {
        return list("account = coalesce(:value, account)", account, before);
    }

    private List<Entry> list(String filter, @Nullable String value, long before) {
        return database.unwrap(Session.class)
                .createNativeQuery(
                        "select id, at, account, study, request, summary from activity where " + filter
                                + " and id < :before order by id desc",
                        Entry.class)
                .setParameter("value", value, String.class)
                .setParameter("before", before)
                .setMaxResults(PAGE)
                .getResultList();
    }
}

package vergence.platform;

import io.quarkus.logging.Log;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.transaction.Transactional;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Collection;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import org.hibernate.Session;
import org.jspecify.annotations.Nullable;

/** Which stored files are known to be damaged, and the queue of their repairs. All nodes share it. */
@ApplicationScoped
@Transactional
public class DamageRegister {
    /** The job that checks one file, and makes it again if it is damaged. */
    public static final String REPAIR_JOB = "repair-media";

    /**
     * What is known of one damaged file.
     *
     * @param failure why it could not be made again; null while that is still being tried
     */
    public record Finding(Damage damage, @Nullable String failure) {}

    private final EntityManager database;
    private final Jobs jobs;

    DamageRegister(EntityManager database, Jobs jobs) {
        this.database = database;
        this.jobs = jobs;
    }

    /** By id. */
    public Map<String, Finding> all() {
        return database
                .unwrap(Session.class)
                .createNativeQuery(
                        "select id, damage, repair_failure from media where damage is not null", Object[].class)
                .getResultList()
                .stream()
                .collect(Collectors.toMap(
                        row -> (String) row[0], row -> new Finding(Damage.valueOf((String) row[1]), (String) row[2])));
    }

    /** On its own, since the work that found the damage is about to roll back. */
    @Transactional(Transactional.TxType.REQUIRES_NEW)
    void found(String id, Damage damage) {
        int news = database.createNativeQuery(
                        "update media set damage = ?2, damaged_at = now() where id = ?1 and damage is null")
                .setParameter(1, id)
                .setParameter(2, damage.name())
                .executeUpdate();
        if (news > 0) {
            Log.warnf("The media file %s is %s.", id, damage.word());
            queue(id);
        }
    }

    /** Repairs that failed for want of this file are tried again. */
    @Transactional(Transactional.TxType.REQUIRES_NEW)
    void whole(String id) {
        int mended = database.createNativeQuery("update media set damage = null, damaged_at = null,"
                        + " repair_failure = null, repair_awaits = null where id = ?1 and damage is not null")
                .setParameter(1, id)
                .executeUpdate();
        if (mended > 0) {
            retry(database.unwrap(Session.class)
                    .createNativeQuery(
                            "select id from media where damage is not null and repair_awaits = ?1", String.class)
                    .setParameter(1, id)
                    .getResultList());
        }
    }

    /**
     * Returns whether the file was still damaged, and this is news.
     *
     * @param awaited the damaged file without which this one cannot be made
     */
    public boolean failed(String id, String why, @Nullable String awaited) {
        return database.unwrap(Session.class)
                        .createNativeMutationQuery("update media set repair_failure = :why, repair_awaits = :awaited"
                                + " where id = :id and damage is not null and repair_failure is distinct from :why")
                        .setParameter("id", id)
                        .setParameter("why", why)
                        .setParameter("awaited", awaited, String.class)
                        .executeUpdate()
                > 0;
    }

    /** Queues again those of these files whose repair has failed. */
    public void retry(Collection<String> ids) {
        // In order, so that two callers cannot each hold a row that the other wants.
        for (String id : ids.stream().sorted().toList()) {
            int failures = database.createNativeQuery(
                            "update media set repair_failure = null where id = ?1 and repair_failure is not null")
                    .setParameter(1, id)
                    .executeUpdate();
            if (failures > 0) {
                queue(id);
            }
        }
    }

    /** Has a worker check the file, and repair it if need be. */
    public void queue(String id) {
        jobs.enqueue(REPAIR_JOB, turn(id));
    }

    /** As {@link #queue}, for a command. It works in the tables of every release, which no server may have upgraded. */
    public static void queueIn(Connection database, Collection<String> ids) throws SQLException {
        try (PreparedStatement insert = database.prepareStatement("""
                insert into scheduled_tasks (task_name, task_instance, execution_time, picked, version)
                values (?, ?, now(), false, 1)""")) {
            for (String id : ids) {
                insert.setString(1, REPAIR_JOB);
                insert.setString(2, turn(id));
                insert.executeUpdate();
            }
        }
    }

    /** Each turn in the queue has an id of its own, or one asked for just as another ends would be dropped. */
    private static String turn(String id) {
        return id + " " + UUID.randomUUID();
    }

    public static String fileOfJob(String jobId) {
        return jobId.substring(0, jobId.indexOf(' '));
    }
}

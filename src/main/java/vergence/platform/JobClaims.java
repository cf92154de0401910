package vergence.platform;

import com.github.kagkarlsson.scheduler.task.Execution;
import jakarta.enterprise.context.Initialized;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.transaction.RollbackException;
import jakarta.transaction.Synchronization;
import jakarta.transaction.SystemException;
import jakarta.transaction.TransactionManager;
import jakarta.transaction.TransactionScoped;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import javax.sql.DataSource;

/**
 * Lets a job commit only while its row in the queue is still the one that this node picked. No timeout can tell a dead
 * node from a paused one, so a node may wake to find that another has its job. Its next commit then fails, which ends
 * the job and its child process.
 */
@Singleton
class JobClaims {
    /** The job was given to another node, so nothing more of this run was stored. */
    static final class LostClaimException extends Exception {
        private static final long serialVersionUID = 1L;
    }

    interface Work {
        void run() throws Exception;
    }

    private final DataSource database;
    private final TransactionManager transactions;
    private final ThreadLocal<Claim> current = new ThreadLocal<>();

    JobClaims(DataSource database, TransactionManager transactions) {
        this.database = database;
        this.transactions = transactions;
    }

    /** Guards every transaction that the work begins on this thread. */
    void whileHeld(Execution picked, Work work) throws Exception {
        Claim claim = new Claim(picked);
        current.set(claim);
        try {
            work.run();
        } catch (Exception e) {
            if (!claim.lost) {
                throw e;
            }
        } finally {
            current.remove();
        }
        if (claim.lost) {
            throw new LostClaimException();
        }
    }

    void guard(@Observes @Initialized(TransactionScoped.class) Object begun) throws RollbackException, SystemException {
        Claim claim = current.get();
        if (claim != null) {
            transactions.getTransaction().registerSynchronization(claim);
        }
    }

    /** Queues again what the named node was running. Only that node may ask, and only before it picks any job. */
    void releaseAll(String node) throws SQLException {
        try (Connection connection = database.getConnection();
                PreparedStatement release = connection.prepareStatement("""
                        update scheduled_tasks set picked = false, picked_by = null, last_heartbeat = null, version = version + 1
                        where picked and picked_by = ?""")) {
            release.setString(1, node);
            release.executeUpdate();
        }
    }

    private final class Claim implements Synchronization {
        private final Execution picked;
        private boolean lost;

        Claim(Execution picked) {
            this.picked = picked;
        }

        /** The lock lasts until the commit, so a takeover comes wholly before it or after. */
        @Override
        public void beforeCompletion() {
            try (Connection connection = database.getConnection();
                    PreparedStatement held = connection.prepareStatement("""
                            select from scheduled_tasks
                            where task_name = ? and task_instance = ? and version = ? and picked_by = ? for share""")) {
                held.setString(1, picked.getTaskName());
                held.setString(2, picked.getId());
                held.setLong(3, picked.version);
                held.setString(4, picked.pickedBy);
                if (!held.executeQuery().next()) {
                    lost = true;
                    transactions.setRollbackOnly();
                }
            } catch (SQLException | SystemException e) {
                throw new IllegalStateException("A job's claim cannot be checked", e);
            }
        }

        @Override
        public void afterCompletion(int status) {}
    }
}

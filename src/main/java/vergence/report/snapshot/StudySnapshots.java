package vergence.report.snapshot;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.narayana.jta.QuarkusTransactionException;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.transaction.TransactionSynchronizationRegistry;
import java.io.IOException;
import java.util.function.Function;
import vergence.platform.Problem;
import vergence.study.Study;

/**
 * Makes all the statements behind one page or file see the same database. A snapshot is a transaction: it holds up no
 * rating, but it keeps a connection, so nothing in it may wait for a client or fetch media.
 */
@ApplicationScoped
public class StudySnapshots {
    public interface Spooling<T> {
        T of(Study study) throws IOException;
    }

    private final EntityManager database;
    private final TransactionSynchronizationRegistry transaction;

    StudySnapshots(EntityManager database, TransactionSynchronizationRegistry transaction) {
        this.database = database;
        this.transaction = transaction;
    }

    /** {@code reading} is given the study as the snapshot has it. Inside another snapshot, it shares that one. */
    public <T> T read(Study study, Function<Study, T> reading) {
        return isOpen()
                ? reading.apply(find(study))
                : QuarkusTransaction.requiringNew().call(() -> reading.apply(open(study)));
    }

    /** As {@link #read}, for what goes to scratch files as it is read. */
    public <T> T spool(Study study, Spooling<T> spooling) throws IOException {
        try {
            return isOpen()
                    ? spooling.of(find(study))
                    : QuarkusTransaction.requiringNew().call(() -> spooling.of(open(study)));
        } catch (QuarkusTransactionException failure) {
            if (failure.getCause() instanceof IOException unwritten) {
                throw unwritten;
            }
            throw failure;
        }
    }

    private boolean isOpen() {
        return transaction.getTransactionKey() != null && transaction.getResource(StudySnapshots.class) != null;
    }

    private Study open(Study study) {
        // JDBC's setTransactionIsolation would set it for the session, which PgBouncer hands on to other clients.
        database.createNativeQuery("set transaction isolation level repeatable read")
                .executeUpdate();
        transaction.putResource(StudySnapshots.class, true);
        return find(study);
    }

    private Study find(Study study) {
        Study found = database.find(Study.class, study.id);
        if (found == null) {
            throw Problem.notFound("The study has just been deleted.");
        }
        return found;
    }
}

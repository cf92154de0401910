package vergence.report.cnn;

import io.quarkus.narayana.jta.QuarkusTransaction;
import java.util.function.DoubleConsumer;
import java.util.function.DoublePredicate;

/** Saves a job's progress about once a second, and breaks the job off once its row no longer wants it. */
final class WatchedProgress implements DoubleConsumer {
    private static final long INTERVAL_NANOS = 1_000_000_000;

    static final class NoLongerWanted extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    private final DoublePredicate save;
    private long due = System.nanoTime();

    /** @param save runs in a transaction, and says whether the work is still wanted */
    WatchedProgress(DoublePredicate save) {
        this.save = save;
    }

    @Override
    public void accept(double share) {
        if (System.nanoTime() - due >= 0) {
            due = System.nanoTime() + INTERVAL_NANOS;
            if (!QuarkusTransaction.requiringNew().call(() -> save.test(share))) {
                throw new NoLongerWanted();
            }
        }
    }
}

package vergence.panel;

import jakarta.inject.Singleton;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import vergence.platform.Problem;

/**
 * Lets in a few at a time of the requests that may allocate trials. They take turns at the study's lock anyway, and a
 * rush that waited there would hold every database connection, leaving none for those who are rating.
 */
@Singleton
class JoinThrottle {
    private static final int AT_ONCE = 5;
    private static final int PATIENCE_SECONDS = 30;

    private final Semaphore ledger = new Semaphore(AT_ONCE, true);

    /** To be called outside any transaction. */
    <T> T inTurn(Supplier<T> request) {
        try {
            if (!ledger.tryAcquire(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                throw Problem.unavailable("Many people are starting just now. Please try again in a moment.");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw Problem.unavailable("The server is stopping. Please try again in a moment.");
        }
        try {
            return request.get();
        } finally {
            ledger.release();
        }
    }
}

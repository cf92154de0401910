package vergence.report.reading;

import jakarta.enterprise.context.ApplicationScoped;
import java.io.IOException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import vergence.dataset.ReadLimits;
import vergence.platform.Problem;

/** Lets one uploaded file be in memory at a time. The limits on a file then hold for the server as a whole. */
@ApplicationScoped
public class FileGate {
    /** What it returns must not hold on to the file's content. */
    public interface Work<T> {
        T within(ReadLimits limits) throws IOException;
    }

    private static final int LONGEST_WAIT_SECONDS = 60;

    /** Each holds a thread that participants' requests need too. */
    private static final int MOST_WAITING = 10;

    private final ReadLimits limits = ReadLimits.ofServer(Runtime.getRuntime().maxMemory());
    private final Semaphore turn = new Semaphore(1, true);

    public <T> T admit(String fileName, Work<T> work) throws IOException {
        awaitTurn();
        try {
            return work.within(limits);
        } catch (OutOfMemoryError e) {
            // A file can be near several limits at once. All that it filled is free again here.
            throw Problem.invalid(fileName + ": the server has too little memory for it. " + limits.remedy());
        } finally {
            turn.release();
        }
    }

    private void awaitTurn() {
        try {
            if (turn.getQueueLength() < MOST_WAITING && turn.tryAcquire(LONGEST_WAIT_SECONDS, TimeUnit.SECONDS)) {
                return;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        throw Problem.unavailable("The server is busy with other uploaded files. Try again in a minute.");
    }
}

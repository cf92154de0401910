package vergence.panel;

import io.quarkus.logging.Log;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;

/** One thread that takes all the work that is waiting at once. It never waits for more, so batches grow with the load. */
final class BatchingThread<T> implements AutoCloseable {
    private static final int LARGEST = 200;

    private final BlockingQueue<T> waiting = new LinkedBlockingQueue<>();
    private final Thread thread;

    BatchingThread(String name, Consumer<List<T>> handler) {
        thread = new Thread(() -> serve(handler), name);
        thread.setDaemon(true);
        thread.start();
    }

    void add(T work) {
        waiting.add(work);
    }

    private void serve(Consumer<List<T>> handler) {
        while (true) {
            List<T> batch = new ArrayList<>();
            try {
                batch.add(waiting.take());
                waiting.drainTo(batch, LARGEST - 1);
                handler.accept(batch);
            } catch (InterruptedException closed) {
                return;
            } catch (RuntimeException | Error e) {
                // Even when some other request has used up the memory, this thread must outlive it.
                Log.error("A batch was dropped", e);
            }
        }
    }

    @Override
    public void close() {
        thread.interrupt();
    }
}

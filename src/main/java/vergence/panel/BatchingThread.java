package vergence.panel;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** One thread that takes all the work that is waiting at once. It never waits for more, so batches grow with the load. */
final class BatchingThread<T> implements AutoCloseable {
    private static final int LARGEST = 200;

    private final BlockingQueue<T> waiting = new LinkedBlockingQueue<>();
    private final Consumer<List<T>> handler;
    private final BiConsumer<T, Throwable> onFailure;
    private final Thread thread;
    private volatile boolean closed;

    /** @param onFailure told of each piece of work whose batch threw, or that came too late, since someone waits for it */
    BatchingThread(String name, Consumer<List<T>> handler, BiConsumer<T, Throwable> onFailure) {
        this.handler = handler;
        this.onFailure = onFailure;
        thread = new Thread(this::serve, name);
        thread.setDaemon(true);
        thread.start();
    }

    void add(T work) {
        waiting.add(work);
        if (closed) {
            refuseWaiting();
        }
    }

    private void serve() {
        List<T> batch = new ArrayList<>(LARGEST);
        while (!closed) {
            try {
                batch.add(waiting.take());
                waiting.drainTo(batch, LARGEST - 1);
                handler.accept(batch);
            } catch (InterruptedException stopping) {
                return;
            } catch (RuntimeException | Error e) {
                fail(batch, e);
            }
            batch.clear();
        }
    }

    /** When some other request has used up the memory, failing can fail too. This thread must outlive that. */
    private void fail(List<T> batch, Throwable cause) {
        for (int i = 0; i < batch.size(); i++) {
            try {
                onFailure.accept(batch.get(i), cause);
            } catch (OutOfMemoryError stillShort) {
                // Only this request is left to its browser's time limit.
            }
        }
    }

    private void refuseWaiting() {
        for (T work = waiting.poll(); work != null; work = waiting.poll()) {
            onFailure.accept(work, new IllegalStateException("The server is stopping"));
        }
    }

    @Override
    public void close() {
        closed = true;
        thread.interrupt();
        refuseWaiting();
    }
}

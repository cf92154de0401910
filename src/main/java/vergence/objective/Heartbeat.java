package vergence.objective;

import java.util.function.DoubleConsumer;

/** Passes progress on, and repeats the latest share when a decoder says that it is still alive, from any thread. */
final class Heartbeat implements DoubleConsumer, Runnable {
    private final DoubleConsumer progress;
    private double latest;

    Heartbeat(DoubleConsumer progress) {
        this.progress = progress;
    }

    @Override
    public synchronized void accept(double share) {
        latest = share;
        run();
    }

    @Override
    public synchronized void run() {
        progress.accept(latest);
    }
}

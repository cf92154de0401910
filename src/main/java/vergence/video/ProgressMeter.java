package vergence.video;

import java.util.function.DoubleConsumer;

/** Passes progress on. Running it repeats the last share, which shows that slow work has not stalled. */
final class ProgressMeter implements DoubleConsumer, Runnable {
    private final DoubleConsumer progress;
    private volatile double share;

    ProgressMeter(DoubleConsumer progress) {
        this.progress = progress;
    }

    @Override
    public void accept(double done) {
        share = Math.max(share, done);
        run();
    }

    @Override
    public void run() {
        progress.accept(share);
    }
}

package vergence.report.metrics;

import java.util.function.DoubleConsumer;
import java.util.function.DoublePredicate;
import vergence.objective.FeaturesTask;
import vergence.objective.MetricsTask;
import vergence.objective.Original;
import vergence.objective.Runner;
import vergence.video.ChildJvm;

/** Runs a job's measurements in child JVMs, and reports them as equal steps of one progress. */
final class ChildRunner implements Runner {
    private static final long REPORT_INTERVAL_NANOS = 400_000_000;

    /** The researcher stopped the work, or removed what it was for. */
    static final class NoLongerWanted extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    private final int steps;
    private final DoublePredicate report;
    private int begun;
    private long due = System.nanoTime();

    /** @param report takes the share done, and answers whether the work is still wanted */
    ChildRunner(int steps, DoublePredicate report) {
        this.steps = steps;
        this.report = report;
    }

    @Override
    public MetricsTask.Result metrics(MetricsTask.Request request) {
        return ChildJvm.run(new MetricsTask(), request, nextStep());
    }

    @Override
    public FeaturesTask.Result features(Original original) {
        return ChildJvm.run(new FeaturesTask(), original, nextStep());
    }

    private DoubleConsumer nextStep() {
        int before = begun++;
        DoubleConsumer progress = share -> {
            if (System.nanoTime() - due >= 0) {
                due = System.nanoTime() + REPORT_INTERVAL_NANOS;
                if (!report.test((before + share) / steps)) {
                    throw new NoLongerWanted();
                }
            }
        };
        progress.accept(0);
        return progress;
    }
}

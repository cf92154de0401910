package vergence.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.DoubleAccumulator;
import vergence.testing.Server;

/** The most memory that a server and its embedded PostgreSQL take while this is open. */
final class Footprint implements AutoCloseable {
    private final Server server;
    private final ProcessHandle postmaster;
    private final DoubleAccumulator databasePeak = new DoubleAccumulator(Math::max, 0);
    private final ScheduledExecutorService sampler = Executors.newSingleThreadScheduledExecutor();
    private final ScheduledFuture<?> sampling;

    Footprint(Server server) throws IOException {
        this.server = server;
        postmaster = Rig.postmaster(server);
        sampling = sampler.scheduleWithFixedDelay(this::sampleDatabase, 0, 2, TimeUnit.SECONDS);
    }

    /** In megabytes. The two peaks are added even if they came at different times, which errs on the high side. */
    long peakSoFar() throws IOException {
        return Math.round(serverPeak() + databasePeak.get());
    }

    void report(Scorecard card) throws IOException, InterruptedException, ExecutionException {
        if (sampling.isDone()) {
            // Only a failure ends the sampling, and this throws it.
            sampling.get();
        }
        card.put("peak_memory_mb", peakSoFar())
                .put("server_peak_memory_mb", Math.round(serverPeak()))
                .put("database_peak_memory_mb", Math.round(databasePeak.get()))
                .limit("peak_memory_mb", Limit.under(1000));
    }

    private double serverPeak() throws IOException {
        return megabytes(server.process(), "status", "VmHWM");
    }

    /** Proportional set sizes, so that the buffers which all its processes share count once. */
    private void sampleDatabase() {
        List<ProcessHandle> processes = new ArrayList<>(postmaster.children().toList());
        processes.add(postmaster);
        double total = 0;
        for (ProcessHandle process : processes) {
            try {
                total += megabytes(process, "smaps_rollup", "Pss");
            } catch (IOException e) {
                // A backend may end between being listed and being read.
                if (process.equals(postmaster)) {
                    throw new UncheckedIOException(e);
                }
            }
        }
        databasePeak.accumulate(total);
    }

    private static double megabytes(ProcessHandle process, String file, String field) throws IOException {
        String text = Files.readString(Path.of("/proc", String.valueOf(process.pid()), file));
        return Rig.figure("\\n" + field + ":\\s+(\\d+) kB", text) * 1024 / 1e6;
    }

    @Override
    public void close() {
        sampler.shutdownNow();
    }
}

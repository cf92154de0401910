package vergence.bench;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;
import org.apache.commons.io.output.CountingOutputStream;
import vergence.testing.Server;

/**
 * Many participants at once, each on a connection of their own. Every ten seconds each fetches a clip's description
 * and both its views, starts a clip, reports that it has played, and rates it.
 */
final class HeldCrowd {
    private static final int TRIAL_SECONDS = 10;
    private static final int CLIP_SECONDS = 8;
    private static final int TRIALS = 16;
    private static final int JOINING_AT_ONCE = 8;

    /** They set to work over this time, so the server is warm when the last begins. Errors count here too. */
    private static final int RAMP_SECONDS = 50;

    private interface Request {
        void send() throws IOException;
    }

    private final Server server;
    private final int participants;
    private final int holdSeconds;
    private final Queue<String> errors = new ConcurrentLinkedQueue<>();
    private final Queue<Long> ratingWaits = new ConcurrentLinkedQueue<>();
    private final Queue<Long> downloadWaits = new ConcurrentLinkedQueue<>();
    private final Queue<Long> playWaits = new ConcurrentLinkedQueue<>();
    private final AtomicInteger acknowledged = new AtomicInteger();
    private final LongAdder downloaded = new LongAdder();
    private long holdFrom;
    private long holdUntil;

    HeldCrowd(Server server, int participants, int holdSeconds) {
        this.server = server;
        this.participants = participants;
        this.holdSeconds = holdSeconds;
    }

    void measure(ObjectNode figures) throws Exception {
        String slug = server.researcher().openStudy(Rig.studyFile(192, CLIP_SECONDS, 1, TRIALS, TRIALS));
        List<Visitor> visitors =
                Stream.generate(() -> new Visitor(slug)).limit(participants).toList();
        double joining = Rig.together(JOINING_AT_ONCE, first -> {
            try (Line line = new Line(server)) {
                for (int i = first; i < participants; i += JOINING_AT_ONCE) {
                    visitors.get(i).join(line);
                    visitors.get(i).chooseDisplay(line);
                }
            }
        });
        System.err.printf("All joined in %.0f s%n", joining);
        long begin = System.nanoTime() + Rig.nanos(3);
        holdFrom = begin + Rig.nanos(RAMP_SECONDS);
        holdUntil = holdFrom + Rig.nanos(holdSeconds);
        Rig.together(participants + 1, i -> {
            if (i == participants) {
                measureCores(figures.putObject("cores_used"));
            } else {
                work(visitors.get(i), begin + Rig.nanos((double) RAMP_SECONDS * i / participants));
            }
        });
        errors.stream().distinct().limit(5).forEach(System.err::println);
        long stored = Rig.number(server, "select count(distinct trial_id) from rating");
        figures.put("participants", participants)
                .put("errors", errors.size() + Math.abs(acknowledged.get() - stored))
                .put("held_seconds", holdSeconds)
                .put("held_ratings_per_second", Rig.rounded(ratingWaits.size() / (double) holdSeconds))
                .put("held_megabytes_per_second", Rig.rounded(downloaded.sum() / 1e6 / holdSeconds))
                .put("joins_per_second", Math.round(participants / joining));
        ObjectNode latency = figures.putObject("latency_ms");
        percentiles(ratingWaits, latency.putObject("rating"));
        percentiles(downloadWaits, latency.putObject("download"));
        percentiles(playWaits, latency.putObject("start_and_played"));
    }

    /** Whether the crowd kept its pace. A server that falls behind slows its participants down without any error. */
    boolean keptPace() {
        return ratingWaits.size() >= 0.98 * participants * holdSeconds / TRIAL_SECONDS;
    }

    private void work(Visitor visitor, long firstAt) {
        Rig.sleepUntil(firstAt);
        try (Line line = new Line(server)) {
            download(line, visitor.downloads(0));
            for (long due = firstAt + Rig.nanos(TRIAL_SECONDS); System.nanoTime() < holdUntil; ) {
                download(line, visitor.downloads(visitor.position + 1));
                send(System.nanoTime(), playWaits, () -> visitor.start(line));
                send(System.nanoTime() + Rig.nanos(CLIP_SECONDS), playWaits, () -> visitor.played(line));
                due = Math.max(due, System.nanoTime());
                send(due, ratingWaits, () -> {
                    visitor.rate(line, visitor.position);
                    acknowledged.incrementAndGet();
                });
                due += Rig.nanos(TRIAL_SECONDS);
            }
        } catch (IOException e) {
            errors.add(e.toString());
        }
    }

    private void download(Line line, List<String> paths) throws IOException {
        for (String path : paths) {
            CountingOutputStream body = new CountingOutputStream(OutputStream.nullOutputStream());
            long now = System.nanoTime();
            send(now, downloadWaits, () -> line.get(path, body));
            downloaded.add(now >= holdFrom ? body.getByteCount() : 0);
        }
    }

    /** A wait counts from when the request was due, so it includes any delay in sending it. */
    private void send(long due, Queue<Long> waits, Request request) throws IOException {
        Rig.sleepUntil(Math.min(due, holdUntil));
        if (due < holdUntil) {
            request.send();
            if (due >= holdFrom) {
                waits.add(System.nanoTime() - due);
            }
        }
    }

    private void measureCores(ObjectNode cores) throws IOException {
        long postmaster = Long.parseLong(Files.readAllLines(server.dataDir().resolve("postgres/postmaster.pid"))
                .get(0));
        Rig.sleepUntil(holdFrom);
        List<ProcessHandle> database =
                ProcessHandle.of(postmaster).orElseThrow().children().toList();
        List<List<ProcessHandle>> parts =
                List.of(List.of(server.process()), database, List.of(ProcessHandle.current()));
        List<List<Double>> before = parts.stream()
                .map(part -> part.stream().map(HeldCrowd::cpuSeconds).toList())
                .toList();
        Rig.sleepUntil(holdUntil);
        List<String> names = List.of("server", "database", "participants");
        for (int part = 0; part < parts.size(); part++) {
            double used = 0;
            for (int i = 0; i < parts.get(part).size(); i++) {
                used += Math.max(
                        0, cpuSeconds(parts.get(part).get(i)) - before.get(part).get(i));
            }
            cores.put(names.get(part), Rig.rounded(used / holdSeconds));
        }
    }

    private static double cpuSeconds(ProcessHandle process) {
        return process.info().totalCpuDuration().orElse(Duration.ZERO).toMillis() / 1000.0;
    }

    private static void percentiles(Queue<Long> waits, ObjectNode figures) {
        List<Long> sorted = waits.stream().sorted().toList();
        for (int percent : sorted.isEmpty() ? List.<Integer>of() : List.of(50, 95, 99, 100)) {
            figures.put(
                    percent == 100 ? "max" : "p" + percent,
                    Rig.rounded(sorted.get((sorted.size() - 1) * percent / 100) / 1e6));
        }
    }
}

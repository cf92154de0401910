package vergence.bench;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vergence.testing.Server;

/**
 * Many participants at once, each on a connection of their own. Every ten seconds each fetches a clip's description
 * and both its views, starts a clip, reports that it has played, and rates it. The time of the hold is cut into
 * periods, which give each figure its range.
 */
final class HeldCrowd {
    private static final int TRIAL_SECONDS = 10;
    private static final int CLIP_SECONDS = 8;
    private static final int PERIODS = Repeats.FEWEST;
    private static final int JOINING_AT_ONCE = 8;

    /** They set to work over this time, so the server is warm when the last begins. Errors count here too. */
    private static final int RAMP_SECONDS = 50;

    /** The default design at its default size, so the views are as large as a real study's. */
    private static final String STUDY = """
            title: Benchmark (simulated participants)
            checks: off
            attention: {repeats: 0, gold: 0, traps: 0}
            allocation: {session_size: 22, auto_close: false}
            training: []
            groups: [{name: A, scales: %1$s}]
            sources: [{name: one, scene: harbour, duration: %2$d}, {name: two, scene: harbour, duration: %2$d}]
            """.formatted(Visitor.SCALES, CLIP_SECONDS);

    private record Wait(int period, long nanos) {}

    private interface Request {
        void send() throws IOException;
    }

    private final Server server;
    private final int participants;
    private final int holdSeconds;
    private final Queue<String> errors = new ConcurrentLinkedQueue<>();
    private final Queue<Wait> ratingWaits = new ConcurrentLinkedQueue<>();
    private final Queue<Wait> downloadWaits = new ConcurrentLinkedQueue<>();
    private final Queue<Wait> playWaits = new ConcurrentLinkedQueue<>();
    private final AtomicInteger acknowledged = new AtomicInteger();
    private final AtomicLongArray bytesByPeriod = new AtomicLongArray(PERIODS);
    private final LongAdder viewBytes = new LongAdder();
    private final LongAdder views = new LongAdder();
    private long holdFrom;
    private long holdUntil;

    HeldCrowd(Server server, int participants, int holdSeconds) {
        this.server = server;
        this.participants = participants;
        this.holdSeconds = holdSeconds;
    }

    void measure(Scorecard card) throws Exception {
        String slug = server.researcher().openStudy(STUDY);
        List<Visitor> visitors =
                Stream.generate(() -> new Visitor(slug)).limit(participants).toList();
        List<Double> joinRates = new ArrayList<>();
        for (int part = 0; part < PERIODS; part++) {
            joinRates.add(join(visitors.subList(participants * part / PERIODS, participants * (part + 1) / PERIODS)));
        }
        System.err.println("All have joined");
        long begin = System.nanoTime() + Rig.nanos(3);
        holdFrom = begin + Rig.nanos(RAMP_SECONDS);
        holdUntil = holdFrom + Rig.nanos(holdSeconds);
        Rig.together(participants + 1, i -> {
            if (i == participants) {
                measureCores(card.section("cores_used"));
            } else {
                work(visitors.get(i), begin + Rig.nanos((double) RAMP_SECONDS * i / participants));
            }
        });
        errors.stream().distinct().limit(5).forEach(System.err::println);
        long stored = Rig.number(server, "select count(distinct trial_id) from rating");
        card.put("participants", participants)
                .put("errors", errors.size() + Math.abs(acknowledged.get() - stored))
                .put("held_seconds", holdSeconds)
                .put("held_mean_view_kilobytes", Math.round(viewBytes.sum() / 1e3 / views.sum()))
                .put("joins_per_second", new Repeats(joinRates))
                .limit("errors", Limit.ZERO)
                // A server that falls behind slows its participants down without any error.
                .limit("held_ratings_per_second", Limit.atLeast(participants * 98 / (100.0 * TRIAL_SECONDS)));
        putRate("held_ratings_per_second", period -> within(period, ratingWaits).size(), card);
        putRate("held_megabytes_per_second", period -> bytesByPeriod.get(period) / 1e6, card);
        Scorecard latency = card.section("latency_ms");
        putPercentiles(ratingWaits, latency.section("rating"));
        putPercentiles(downloadWaits, latency.section("download"));
        putPercentiles(playWaits, latency.section("start_and_played"));
    }

    /** Returns how many joined a second. */
    private double join(List<Visitor> visitors) throws InterruptedException, ExecutionException {
        double seconds = Rig.together(JOINING_AT_ONCE, first -> {
            try (Line line = new Line(server)) {
                for (int i = first; i < visitors.size(); i += JOINING_AT_ONCE) {
                    visitors.get(i).join(line);
                    visitors.get(i).chooseDisplay(line);
                }
            }
        });
        return visitors.size() / seconds;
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
            long now = System.nanoTime();
            send(now, downloadWaits, () -> {
                int bytes = line.discard(path);
                if (now >= holdFrom) {
                    bytesByPeriod.addAndGet(periodOf(now), bytes);
                    if (!path.equals(paths.get(0))) {
                        viewBytes.add(bytes);
                        views.increment();
                    }
                }
            });
        }
    }

    private int periodOf(long nanoTime) {
        return (int) (PERIODS * (nanoTime - holdFrom) / (holdUntil - holdFrom));
    }

    /** A wait counts from when the request was due, so it includes any delay in sending it. */
    private void send(long due, Queue<Wait> waits, Request request) throws IOException {
        Rig.sleepUntil(Math.min(due, holdUntil));
        if (due < holdUntil) {
            request.send();
            if (due >= holdFrom) {
                waits.add(new Wait(periodOf(due), System.nanoTime() - due));
            }
        }
    }

    private void measureCores(Scorecard cores) throws IOException {
        Rig.sleepUntil(holdFrom);
        List<ProcessHandle> database = Rig.postmaster(server).children().toList();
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
            cores.put(names.get(part), used / holdSeconds);
        }
    }

    private static double cpuSeconds(ProcessHandle process) {
        return process.info().totalCpuDuration().orElse(Duration.ZERO).toMillis() / 1000.0;
    }

    private void putRate(String key, IntToDoubleFunction amount, Scorecard card) {
        double whole = IntStream.range(0, PERIODS).mapToDouble(amount).sum() / holdSeconds;
        card.put(key, whole, byPeriod(amount).map(inPeriod -> inPeriod * PERIODS / holdSeconds));
    }

    private static void putPercentiles(Queue<Wait> waits, Scorecard card) {
        for (int percent : List.of(50, 95, 99, 100)) {
            card.put(
                    percent == 100 ? "max" : "p" + percent,
                    milliseconds(percent, waits),
                    byPeriod(period -> milliseconds(percent, within(period, waits))));
        }
    }

    private static Repeats byPeriod(IntToDoubleFunction figure) {
        return new Repeats(
                IntStream.range(0, PERIODS).mapToDouble(figure).boxed().toList());
    }

    private static List<Wait> within(int period, Queue<Wait> waits) {
        return waits.stream().filter(wait -> wait.period() == period).toList();
    }

    private static double milliseconds(int percentile, Collection<Wait> waits) {
        long[] sorted = waits.stream().mapToLong(Wait::nanos).sorted().toArray();
        return sorted.length == 0 ? Double.NaN : sorted[(sorted.length - 1) * percentile / 100] / 1e6;
    }
}

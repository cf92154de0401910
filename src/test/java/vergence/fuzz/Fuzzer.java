package vergence.fuzz;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import vergence.video.Mp4IndexTarget;

/** Runs a target's inputs under a cap on time and memory. After a hang or a crash, a new worker takes the next one. */
public final class Fuzzer {
    public static final List<FuzzTarget> READERS =
            List.of(new StudyFileTarget(), new RatingFileTarget(), new Mp4IndexTarget());

    public static final Duration CAP = Duration.ofSeconds(20);

    /** Each hang or crash is the input that caused it. The worker's output lies beside it, as a .log. */
    public record Tally(int accepted, int refused, List<Path> hangs, List<Path> crashes) {
        public int inputs() {
            return accepted + refused + hangs.size() + crashes.size();
        }
    }

    /** A reader that is this broken needs mending before more runs tell anything. */
    private static final int MOST_FINDINGS = 20;

    private static final Duration START = Duration.ofMinutes(2);
    private static final String ENDED = "ended";

    private final FuzzTarget target;
    private final Path folder;
    private final long seed;
    private final Duration cap;
    private final List<Path> hangs = new ArrayList<>();
    private final List<Path> crashes = new ArrayList<>();
    private int accepted;
    private int refused;

    private Fuzzer(FuzzTarget target, long seed, Duration cap) throws IOException {
        this.target = target;
        this.seed = seed;
        this.cap = cap;
        folder = Files.createTempDirectory(
                Files.createDirectories(Path.of("target", "fuzz")),
                target.getClass().getSimpleName());
    }

    /** The same seed gives the same inputs. */
    public static Tally run(FuzzTarget target, long seed, int inputs, Duration cap)
            throws IOException, InterruptedException {
        Fuzzer fuzzer = new Fuzzer(target, seed, cap);
        Path seeds = Files.createDirectory(fuzzer.folder.resolve(FuzzWorker.SEEDS));
        List<byte[]> sound = target.seeds(fuzzer.folder);
        for (int i = 0; i < sound.size(); i++) {
            Files.write(seeds.resolve("%02d".formatted(i)), sound.get(i));
        }
        while (fuzzer.tally().inputs() < inputs && fuzzer.hangs.size() + fuzzer.crashes.size() < MOST_FINDINGS) {
            fuzzer.work(inputs);
        }
        return fuzzer.tally();
    }

    private Tally tally() {
        return new Tally(accepted, refused, hangs, crashes);
    }

    private void work(int inputs) throws IOException, InterruptedException {
        Path log = folder.resolve("worker.log");
        Process worker = new ProcessBuilder(
                        ProcessHandle.current().info().command().orElseThrow(),
                        "-Xmx512m",
                        "-XX:+UseSerialGC",
                        "-XX:TieredStopAtLevel=1",
                        "-XX:ErrorFile=" + folder.resolve("native-%p.log"),
                        "-cp",
                        System.getProperty("java.class.path"),
                        FuzzWorker.class.getName(),
                        target.getClass().getName(),
                        folder.toString(),
                        String.valueOf(seed),
                        String.valueOf(tally().inputs()),
                        String.valueOf(inputs))
                .redirectError(log.toFile())
                .start();
        try {
            BlockingQueue<String> lines = linesOf(worker);
            if (!FuzzWorker.READY.equals(lines.poll(START.toSeconds(), TimeUnit.SECONDS))) {
                throw new IllegalStateException("The worker did not start: " + Files.readString(log));
            }
            while (tally().inputs() < inputs) {
                String line = lines.poll(cap.toMillis(), TimeUnit.MILLISECONDS);
                if (FuzzWorker.ACCEPTED.equals(line)) {
                    accepted++;
                } else if (FuzzWorker.REFUSED.equals(line)) {
                    refused++;
                } else {
                    keep(line == null ? hangs : crashes, log);
                    return;
                }
            }
        } finally {
            worker.destroyForcibly().waitFor();
        }
    }

    private void keep(List<Path> findings, Path log) throws IOException {
        String name = "input-" + tally().inputs();
        Files.copy(log, folder.resolve(name + ".log"));
        findings.add(Files.copy(folder.resolve(FuzzWorker.INPUT), folder.resolve(name)));
    }

    private static BlockingQueue<String> linesOf(Process worker) {
        BlockingQueue<String> lines = new LinkedBlockingQueue<>();
        Thread reader = new Thread(() -> {
            try (BufferedReader output = worker.inputReader(StandardCharsets.UTF_8)) {
                output.lines().forEach(lines::add);
            } catch (IOException | UncheckedIOException killed) {
                // Ending the worker closes its output.
            }
            lines.add(ENDED);
        });
        reader.setDaemon(true);
        reader.start();
        return lines;
    }
}

package vergence.video;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Runs a task in a JVM of its own, where a native crash, a leak or a hang costs one job and not the server. */
public final class ChildJvm {
    private static final Duration DEFAULT_STALL_LIMIT = Duration.ofMinutes(5);
    private static final long CHECK_INTERVAL_MILLIS = 200;
    private static final Pattern SERVER_SETTING = Pattern.compile("VERGENCE_|QUARKUS_|AWS_|PG");
    private static final int LOG_LINES_KEPT = 40;
    private static final String ENDED = "vergence-ended";
    private static final Set<Integer> STOPPED_BY_SIGINT_OR_SIGTERM = Set.of(130, 143);
    /** Tasks are plain Java, and opening the server's many jars would take about a third of a child's start. */
    private static final Pattern SERVER_ONLY = Pattern.compile(
            "io\\.|jakarta\\.|net\\.bytebuddy|software\\.amazon|org\\.(eclipse|flywaydb|glassfish|hibernate|jboss|wildfly)");

    private final Process process;
    private final long started = System.nanoTime();
    private final BlockingQueue<String> messages = new LinkedBlockingQueue<>();
    private final Deque<String> log = new ArrayDeque<>();

    private ChildJvm(Process process) {
        this.process = process;
    }

    /** As {@link #run(ChildTask, Object, DoubleConsumer, Duration)}, allowing five minutes without progress. */
    public static <I, O> O run(ChildTask<I, O> task, I input, DoubleConsumer progress) {
        return run(task, input, progress, DEFAULT_STALL_LIMIT);
    }

    /**
     * Runs a new instance of the task's class and waits for its result. The child has ended when this returns or
     * throws. Progress is reported on the calling thread.
     *
     * @throws VideoException if the task threw one, or passed its limit of memory or time
     * @throws ChildJvmException if the child crashed, failed otherwise, or reported nothing for {@code stallLimit}
     * @throws CancellationException if this thread was interrupted or the child was told to stop, as in a shutdown
     */
    public static <I, O> O run(ChildTask<I, O> task, I input, DoubleConsumer progress, Duration stallLimit) {
        return run(task, input, progress, ChildLimits.from(System.getenv(), stallLimit));
    }

    static <I, O> O run(ChildTask<I, O> task, I input, DoubleConsumer progress, ChildLimits limits) {
        try {
            String request = ChildMain.JSON.writeValueAsString(input);
            var builder = new ProcessBuilder(command(task.getClass()));
            prepareEnvironment(builder.environment(), task);
            Process process = builder.start();
            try {
                var child = new ChildJvm(process);
                child.begin(request);
                return ChildMain.JSON.readValue(child.awaitResult(progress, limits), task.outputType());
            } finally {
                process.destroyForcibly().onExit().join();
            }
        } catch (IOException e) {
            throw new ChildJvmException("The worker process could not be run: " + e.getMessage(), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The work was interrupted.");
        }
    }

    /** A child parses strangers' files, so it is not told the server's settings, which hold passwords and keys. */
    static void prepareEnvironment(Map<String, String> inherited, ChildTask<?, ?> task) {
        inherited.keySet().removeIf(name -> SERVER_SETTING.matcher(name).lookingAt());
        inherited.putAll(task.environment());
    }

    private void begin(String request) {
        inBackground(() -> readLines(process.getErrorStream(), this::remember));
        inBackground(() -> {
            // Native libraries and the JVM's crash report write to standard output too.
            readLines(process.getInputStream(), line -> {
                if (line.startsWith("vergence-")) {
                    messages.add(line);
                } else {
                    remember(line);
                }
            });
            messages.add(ENDED);
        });
        // Not closed: the child takes the end of its input to mean that this process is gone.
        inBackground(() -> new PrintStream(process.getOutputStream(), true, UTF_8).println(request));
    }

    private String nextMessage(ChildLimits limits) throws InterruptedException {
        long waitingSince = System.nanoTime();
        while (System.nanoTime() - waitingSince < limits.stall().toNanos()) {
            limits.check(process, Duration.ofNanos(System.nanoTime() - started));
            String message = messages.poll(CHECK_INTERVAL_MILLIS, TimeUnit.MILLISECONDS);
            if (message != null) {
                return message;
            }
        }
        throw failure(
                "The worker process made no progress for " + limits.stall().toSeconds() + " seconds and was stopped.");
    }

    private String awaitResult(DoubleConsumer progress, ChildLimits limits) throws IOException, InterruptedException {
        while (true) {
            String message = nextMessage(limits);
            String body = message.substring(message.indexOf(' ') + 1);
            if (message.startsWith(ChildMain.PROGRESS)) {
                progress.accept(Double.parseDouble(body));
            } else if (message.startsWith(ChildMain.RESULT)) {
                return body;
            } else if (message.startsWith(ChildMain.REFUSED)) {
                throw new VideoException(ChildMain.JSON.readValue(body, String.class));
            } else if (message.startsWith(ChildMain.FAILED)) {
                String trace = ChildMain.JSON.readValue(body, String.class);
                remember(trace);
                throw failure("The worker process failed: "
                        + trace.lines().findFirst().orElse(""));
            } else if (message.equals(ENDED)) {
                int status = process.waitFor();
                if (STOPPED_BY_SIGINT_OR_SIGTERM.contains(status)) {
                    throw new CancellationException("The worker process was told to stop.");
                }
                throw failure("The worker process crashed (exit status " + status
                        + "). Its input may be damaged, or the machine may be out of memory.");
            }
        }
    }

    private synchronized void remember(String line) {
        log.addLast(line);
        if (log.size() > LOG_LINES_KEPT) {
            log.removeFirst();
        }
    }

    private synchronized ChildJvmException failure(String message) {
        return new ChildJvmException(message, new IOException("Its last output:\n" + String.join("\n", log)));
    }

    private void readLines(InputStream stream, Consumer<String> consumer) {
        try (var reader = new BufferedReader(new InputStreamReader(stream, UTF_8))) {
            reader.lines().forEach(consumer);
        } catch (IOException | UncheckedIOException e) {
            remember(e.toString());
        }
    }

    private static void inBackground(Runnable work) {
        var thread = new Thread(work, "child-jvm-pipe");
        thread.setDaemon(true);
        thread.start();
    }

    private static List<String> command(Class<?> task) throws IOException {
        String temporary = System.getProperty("java.io.tmpdir");
        var command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                // Pictures are short-lived, so a small young generation keeps the process small.
                "-XX:+UseSerialGC",
                "-Xms96m",
                "-Xmn48m",
                // Code that only loads libraries is not worth optimising. Loops over pixels pass these counts at once.
                "-XX:Tier4InvocationThreshold=100000",
                "-XX:Tier4CompileThreshold=300000",
                "-XX:Tier4BackEdgeThreshold=800000",
                "-XX:-CreateCoredumpOnCrash",
                "-XX:ErrorFile=" + Path.of(temporary, "vergence-crash-%p.log"),
                "-Djava.io.tmpdir=" + temporary,
                "-Dfile.encoding=UTF-8",
                "-Dorg.bytedeco.javacpp.maxPhysicalBytes=0"));
        for (String name : System.getProperties().stringPropertyNames()) {
            if (name.startsWith("org.bytedeco.")) {
                command.add("-D" + name + "=" + System.getProperty(name));
            }
        }
        command.addAll(List.of("-cp", classPath(), ChildMain.class.getName(), task.getName()));
        return command;
    }

    /** A packaged server has only Quarkus's launcher on its class path; the real jars lie in folders beside it. */
    private static String classPath() throws IOException {
        String own = System.getProperty("java.class.path");
        if (own.contains(File.pathSeparator)) {
            return own;
        }
        Path launcher = Path.of(own).toRealPath();
        if (!Files.isDirectory(launcher.resolveSibling("lib/main"))) {
            return own;
        }
        List<String> jars = new ArrayList<>();
        for (String folder : List.of("app", "lib/main", "lib/boot")) {
            try (Stream<Path> files = Files.list(launcher.resolveSibling(folder))) {
                files.filter(jar -> !SERVER_ONLY
                                .matcher(jar.getFileName().toString())
                                .lookingAt())
                        .sorted()
                        .forEach(jar -> jars.add(jar.toString()));
            }
        }
        return String.join(File.pathSeparator, jars);
    }
}

package vergence.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import vergence.testing.Commands;
import vergence.testing.Server;

/** What the benchmarks share to run servers, programs and threads. */
final class Rig {
    static final int CORES = Runtime.getRuntime().availableProcessors();
    static final int CORES_AN_EYE = (CORES + 1) / 2;

    interface Task {
        void run(int number) throws Exception;
    }

    private Rig() {}

    /** With the Java options that bin/vergence gives a server, and no others. */
    static Server server() throws IOException {
        Matcher options =
                Pattern.compile("server_options=\\((-.*)\\)").matcher(Files.readString(Path.of("bin/vergence")));
        if (!options.find()) {
            throw new IllegalStateException("bin/vergence sets no server_options");
        }
        return Server.start(List.of(options.group(1).split(" ")), Map.of());
    }

    static ProcessHandle postmaster(Server server) throws IOException {
        String pid = Files.readAllLines(server.dataDir().resolve("postgres/postmaster.pid"))
                .get(0);
        return ProcessHandle.of(Long.parseLong(pid)).orElseThrow();
    }

    /** Runs a command as a user does, through bin/vergence, and returns its standard output. It must succeed. */
    static String vergence(String javaOptions, Object... arguments) {
        ProcessBuilder command = Commands.withoutOwnSettings(new ProcessBuilder("bin/vergence"));
        Arrays.stream(arguments).map(String::valueOf).forEach(command.command()::add);
        command.environment().put("JAVA_OPTS", javaOptions);
        Commands.Result result = Commands.run(command);
        if (result.exitCode() != 0) {
            throw new IllegalStateException(command.command() + " failed:\n" + result.err());
        }
        return result.out();
    }

    /** One group rates {@link Visitor#SCALES}. The conditions are a reference and QPs from 22 up. */
    static String studyFile(int width, double seconds, int sources, int conditions, int sessionSize) {
        StringBuilder file = new StringBuilder("""
                title: Benchmark (simulated participants)
                size: {width: %d, height: %d}
                checks: off
                attention: {repeats: 0, gold: 0, traps: 0}
                allocation: {session_size: %d, auto_close: false}
                training: []
                groups: [{name: A, scales: %s}]
                conditions:
                  - {name: reference, left: pristine, right: pristine, reference: true}
                """.formatted(width, width * 2 / 3, sessionSize, Visitor.SCALES));
        for (int qp = 22; qp < 22 + conditions - 1; qp++) {
            file.append("  - {name: qp%1$d, left: {qp: %1$d}, right: {qp: %1$d}}\n".formatted(qp));
        }
        file.append("sources:\n");
        for (int source = 0; source < sources; source++) {
            file.append("  - {name: source" + source + ", scene: harbour, duration: " + seconds + "}\n");
        }
        return file.toString();
    }

    /** Runs the task on so many threads at once, and returns the seconds until the last had ended. */
    static double together(int threads, Task task) throws InterruptedException, ExecutionException {
        List<Callable<Integer>> calls = IntStream.range(0, threads)
                .<Callable<Integer>>mapToObj(number -> () -> {
                    task.run(number);
                    return number;
                })
                .toList();
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        long start = System.nanoTime();
        try {
            for (Future<Integer> call : pool.invokeAll(calls)) {
                call.get();
            }
            return (System.nanoTime() - start) / 1e9;
        } finally {
            pool.shutdownNow();
        }
    }

    static long nanos(double seconds) {
        return (long) Math.ceil(seconds * 1e9);
    }

    static void sleepUntil(long nanoTime) {
        while (System.nanoTime() < nanoTime) {
            LockSupport.parkNanos(nanoTime - System.nanoTime());
        }
    }

    static void execute(Server server, String statements) throws IOException, SQLException {
        try (Connection database = server.database();
                Statement statement = database.createStatement()) {
            statement.execute(statements);
        }
    }

    static long number(Server server, String query) throws IOException, SQLException {
        try (Connection database = server.database();
                Statement statement = database.createStatement();
                ResultSet row = statement.executeQuery(query)) {
            row.next();
            return row.getLong(1);
        }
    }

    /** All that a program prints. It must succeed. */
    static String output(ProcessBuilder command) throws IOException, InterruptedException {
        Process process = command.redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.waitFor() != 0) {
            throw new IllegalStateException(command.command().get(0) + " failed:\n" + output);
        }
        return output;
    }

    /** The number that the pattern's group matches. */
    static double figure(String pattern, String text) {
        Matcher found = Pattern.compile(pattern).matcher(text);
        if (!found.find()) {
            throw new IllegalStateException("No '" + pattern + "' in:\n" + text);
        }
        return Double.parseDouble(found.group(1));
    }
}

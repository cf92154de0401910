package vergence.video;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Optional;

/** The child's side of {@link ChildJvm}: one line of JSON in, and messages out, one to a line. */
final class ChildMain {
    static final String PROGRESS = "vergence-progress ";
    static final String RESULT = "vergence-result ";
    static final String REFUSED = "vergence-refused ";
    static final String FAILED = "vergence-failed ";
    static final ObjectMapper JSON = new ObjectMapper();

    private static final long REPORT_INTERVAL_NANOS = 100_000_000;

    private final PrintStream parent = new PrintStream(System.out, true, UTF_8);
    private long lastReport = System.nanoTime() - REPORT_INTERVAL_NANOS;

    private ChildMain() {}

    public static void main(String[] args) throws IOException {
        var child = new ChildMain();
        System.setOut(System.err);
        String input = new BufferedReader(new InputStreamReader(System.in, UTF_8)).readLine();
        exitWithParent();
        try {
            var constructor = Class.forName(args[0]).getDeclaredConstructor();
            constructor.setAccessible(true);
            child.run((ChildTask<?, ?>) constructor.newInstance(), input);
        } catch (VideoException e) {
            child.send(REFUSED, String.valueOf(e.getMessage()));
        } catch (Throwable e) {
            child.sendFailure(e);
        }
        // Halting skips deleteOnExit and any thread that the task left behind.
        Runtime.getRuntime().halt(0);
    }

    private <I, O> void run(ChildTask<I, O> task, String input) throws Exception {
        send(RESULT, task.run(JSON.readValue(input, task.inputType()), this::report));
    }

    private synchronized void report(double share) {
        long now = System.nanoTime();
        if (now - lastReport >= REPORT_INTERVAL_NANOS) {
            lastReport = now;
            parent.println(PROGRESS + share);
        }
    }

    /** A library that does not load is a refusal, since a second try would end the same way. */
    private void sendFailure(Throwable failure) throws IOException {
        Optional<String> unloadable = NativeLoadFailure.explain(failure);
        if (unloadable.isPresent()) {
            send(REFUSED, unloadable.get());
            return;
        }
        var trace = new StringWriter();
        failure.printStackTrace(new PrintWriter(trace));
        send(FAILED, trace.toString());
    }

    private void send(String kind, Object value) throws IOException {
        parent.println(kind + JSON.writeValueAsString(value));
    }

    /** The parent holds our standard input open, and the system closes it however the parent ends. */
    private static void exitWithParent() {
        var watcher = new Thread(() -> {
            try {
                System.in.transferTo(OutputStream.nullOutputStream());
            } catch (IOException e) {
                System.err.println("Lost the parent process: " + e);
            }
            System.exit(1);
        });
        watcher.setDaemon(true);
        watcher.start();
    }
}

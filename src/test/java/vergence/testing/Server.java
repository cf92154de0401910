package vergence.testing;

import static org.awaitility.Awaitility.await;

import io.restassured.RestAssured;
import io.restassured.specification.RequestSpecification;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import vergence.platform.DurableFiles;
import vergence.platform.Secrets;

/** The packaged server as a process of its own, on loopback, with its embedded PostgreSQL. Its log is in target/. */
public final class Server implements AutoCloseable {
    public static final String PASSWORD = "correct horse battery";

    /** The server starts in half the time without the optimising compiler, and tests measure no speed. */
    private static final List<String> QUICK_START = List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xmx512m");

    private static Server shared;

    private final Path dataDir;
    private final Path log;
    private int port;
    private final ProcessBuilder command;
    private Process process;

    private Server(Path dataDir, List<String> launcher, Map<String, String> environment, String... flags)
            throws IOException {
        this.dataDir = dataDir;
        log = Files.createTempFile(Path.of("target"), "server", ".log");
        port = freePort();
        List<String> arguments = new ArrayList<>(launcher);
        arguments.addAll(List.of("serve", "--port", String.valueOf(port), "--data-dir", dataDir.toString()));
        arguments.addAll(List.of(flags));
        command = Commands.withoutOwnSettings(new ProcessBuilder(arguments))
                .redirectErrorStream(true)
                .redirectOutput(Redirect.appendTo(log.toFile()));
        command.environment().putAll(environment);
    }

    /** One server for all tests that can live beside others' studies. They may restart it, but not close it. */
    public static synchronized Server shared() {
        if (shared == null) {
            shared = start(Map.of());
            Runtime.getRuntime().addShutdownHook(new Thread(shared::close));
        }
        return shared;
    }

    /** A server of the caller's own. An empty VERGENCE_ADMIN_PASSWORD makes it generate one. */
    public static Server start(Map<String, String> environment, String... flags) {
        return start(QUICK_START, environment, flags);
    }

    public static Server start(List<String> javaOptions, Map<String, String> environment, String... flags) {
        Path dataDir = Path.of(System.getProperty("java.io.tmpdir"), "vergence test " + Secrets.token(8));
        return start(dataDir, Commands.builder(javaOptions).command(), environment, flags);
    }

    /** Closing it deletes the folder. */
    public static Server startIn(Path dataDir, Map<String, String> environment) {
        return start(dataDir, Commands.builder(QUICK_START).command(), environment);
    }

    /** The launcher is the words that stand for {@code bin/vergence}. */
    public static Server startWith(List<String> launcher, Path dataDir) {
        return start(dataDir, launcher, Map.of());
    }

    private static Server start(Path dataDir, List<String> launcher, Map<String, String> environment, String... flags) {
        // Every participant of every test comes from loopback.
        Map<String, String> settings =
                new HashMap<>(Map.of("VERGENCE_ADMIN_PASSWORD", PASSWORD, "VERGENCE_JOINS_PER_ADDRESS", "1000000"));
        settings.putAll(environment);
        try {
            Server server = new Server(dataDir, launcher, settings, flags);
            server.launch();
            return server;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    static void awaitListening(Process process, int port) {
        await().atMost(Duration.ofMinutes(2))
                .failFast(() -> !process.isAlive())
                .ignoreExceptions()
                .until(() -> {
                    new Socket(InetAddress.getLoopbackAddress(), port).close();
                    return true;
                });
    }

    public String url(String path) {
        return "http://127.0.0.1:" + port + path;
    }

    /** A request from someone who has not signed in. Redirects are not followed. */
    public RequestSpecification stranger() {
        return RestAssured.given()
                .baseUri("http://127.0.0.1")
                .port(port)
                .redirects()
                .follow(false);
    }

    public Researcher researcher() {
        return researcher("admin", PASSWORD);
    }

    public Researcher researcher(String name, String password) {
        return new Researcher(this, name, password);
    }

    /** Sends all later requests for this server to another, as a load balancer would. */
    public void failOverTo(Server other) {
        port = other.port;
    }

    /** Makes an empty database in this server's PostgreSQL, and returns its VERGENCE_DATABASE_URL. */
    public String newDatabase() throws IOException, SQLException {
        String name = "lab_" + Secrets.token(8);
        try (Connection database = database();
                Statement statement = database.createStatement()) {
            statement.execute("create user " + name + " password 'p@$$ ${word}'");
            statement.execute("create database " + name + " owner " + name);
        }
        return "postgresql://" + name + ":p%40%24%24%20%24%7Bword%7D@127.0.0.1:" + databasePort() + "/" + name;
    }

    /** Runs statements as the superuser, in the database that a URL from {@link #newDatabase} names. */
    public void administer(String databaseUrl, String... statements) throws IOException, SQLException {
        try (Connection database = database(databaseUrl.substring(databaseUrl.lastIndexOf('/') + 1));
                Statement statement = database.createStatement()) {
            for (String sql : statements) {
                statement.execute(sql);
            }
        }
    }

    /** Kills the embedded PostgreSQL and all its processes, as {@code kill -9} does. */
    public void killDatabase() throws IOException {
        ProcessHandle postmaster = postmaster();
        List<ProcessHandle> backends = postmaster.children().toList();
        postmaster.destroyForcibly();
        backends.forEach(ProcessHandle::destroyForcibly);
    }

    /** The first process of this server's embedded PostgreSQL, and the parent of the others. */
    public ProcessHandle postmaster() throws IOException {
        long pid = Long.parseLong(
                Files.readAllLines(dataDir.resolve("postgres/postmaster.pid")).get(0));
        return ProcessHandle.of(pid).orElseThrow();
    }

    public Path dataDir() {
        return dataDir;
    }

    public ProcessHandle process() {
        return process.toHandle();
    }

    /** All that the server has printed, over all its starts. */
    public String output() {
        try {
            return Files.readString(log);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public int databasePort() throws IOException {
        return Integer.parseInt(
                Files.readAllLines(dataDir.resolve("postgres/postmaster.pid")).get(3));
    }

    public String databasePassword() throws IOException {
        return Files.readString(dataDir.resolve("postgres.password"));
    }

    public Connection database() throws IOException, SQLException {
        return database("postgres");
    }

    private Connection database(String name) throws IOException, SQLException {
        return DriverManager.getConnection(
                "jdbc:postgresql://127.0.0.1:" + databasePort() + "/" + name, "postgres", databasePassword());
    }

    /** Kills the server as {@code kill -9} does, and starts it again on the same port and data. */
    public void restart() {
        kill();
        launch();
    }

    public void kill() {
        process.destroyForcibly().onExit().join();
    }

    /** Stops it as Ctrl-C does. */
    public void stop() {
        process.destroy();
        process.onExit().join();
    }

    public void launch() {
        try {
            process = command.start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        try {
            await().atMost(Duration.ofMinutes(5))
                    .pollInterval(Duration.ofMillis(200))
                    .failFast(() -> !process.isAlive())
                    .ignoreExceptions()
                    .until(() -> stranger().get("/q/health/ready").statusCode() == 200);
        } catch (RuntimeException e) {
            stop();
            throw new IllegalStateException("The server did not start:\n" + output(), e);
        }
    }

    @Override
    public void close() {
        stop();
        try {
            DurableFiles.deleteTree(dataDir);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

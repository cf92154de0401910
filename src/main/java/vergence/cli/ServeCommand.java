package vergence.cli;

import io.quarkus.runtime.Quarkus;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import vergence.platform.DataDirectory;
import vergence.platform.DatabaseAddress;
import vergence.platform.EmbeddedDatabase;
import vergence.platform.Problem;

@Command(
        name = "serve",
        description = "Run the server, with an embedded PostgreSQL unless VERGENCE_DATABASE_URL names another.",
        footer = "%nExample:%n  vergence serve --demo --port 9000 --data-dir ~/vergence-data")
final class ServeCommand implements Callable<Integer> {
    private static final int SHUTDOWN_WAIT_SECONDS = 20;

    @Option(names = "--demo", description = "Add an open demo study, and one with simulated ratings.")
    private boolean demo;

    @Option(
            names = "--port",
            paramLabel = "N",
            defaultValue = "${env:VERGENCE_PORT:-8080}",
            description = "Default: ${DEFAULT-VALUE}. 0 takes a free port.")
    private int port;

    @Option(
            names = "--host",
            paramLabel = "H",
            defaultValue = "${env:VERGENCE_HOST:-127.0.0.1}",
            description = "The address to listen on. Default: ${DEFAULT-VALUE}.")
    private String host;

    @Option(
            names = "--data-dir",
            paramLabel = "DIR",
            defaultValue = "${env:VERGENCE_DATA_DIR:-vergence-data}",
            description = "Holds the database and the media. Default: ${DEFAULT-VALUE}.")
    private Path dataDir;

    @Override
    public Integer call() throws IOException {
        CompletableFuture<Integer> exitCode = new CompletableFuture<>();
        try (DataDirectory data = DataDirectory.claim(dataDir)) {
            int freePort = checkPort();
            DatabaseAddress database = externalDatabase().orElseGet(() -> startEmbedded(data, exitCode));
            set("vergence.data-dir", data.path().toString());
            set("vergence.demo", String.valueOf(demo));
            set("quarkus.http.host", host);
            set("quarkus.http.port", String.valueOf(freePort));
            set("quarkus.http.auth.session.encryption-key", data.secret("cookie.key"));
            set("quarkus.datasource.jdbc.url", database.jdbcUrl());
            Optional.ofNullable(database.user()).ifPresent(user -> set("quarkus.datasource.username", user));
            Optional.ofNullable(database.password()).ifPresent(secret -> set("quarkus.datasource.password", secret));
            Quarkus.run(RunningServer.class, (code, failure) -> exitCode.complete(code));
            return exitCode.getNow(1);
        } finally {
            exitCode.complete(1);
        }
    }

    /** Fails before the database starts, and in plainer words than the HTTP server would. */
    private int checkPort() {
        try (ServerSocket probe = new ServerSocket()) {
            probe.setReuseAddress(true);
            probe.bind(new InetSocketAddress(host, port));
            return probe.getLocalPort();
        } catch (IOException | IllegalArgumentException e) {
            throw Problem.invalid("Cannot listen on " + host + ", port " + port + ": " + e.getMessage()
                    + ". Choose another with 'serve --port N' or '--host H'.");
        }
    }

    private static Optional<DatabaseAddress> externalDatabase() {
        String url = System.getenv("VERGENCE_DATABASE_URL");
        if (url == null || url.isBlank()) {
            return Optional.empty();
        }
        DatabaseAddress address = DatabaseAddress.parse(url.strip());
        try {
            address.connect().close();
        } catch (SQLException e) {
            throw Problem.unavailable("Cannot use the database in VERGENCE_DATABASE_URL (" + address + "): "
                    + String.valueOf(e.getMessage()).replace(address.jdbcUrl(), address.toString()));
        }
        return Optional.of(address);
    }

    private static DatabaseAddress startEmbedded(DataDirectory data, CompletableFuture<Integer> serverStopped) {
        try {
            EmbeddedDatabase database = EmbeddedDatabase.start(data);
            Runtime.getRuntime().addShutdownHook(new Thread(() -> stopAfter(serverStopped, database)));
            return database.address();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Shutdown hooks run side by side, and the server still needs its database while it stops. */
    private static void stopAfter(CompletableFuture<Integer> serverStopped, EmbeddedDatabase database) {
        serverStopped
                .completeOnTimeout(1, SHUTDOWN_WAIT_SECONDS, TimeUnit.SECONDS)
                .join();
        try {
            database.close();
        } catch (IOException e) {
            System.err.println("The embedded PostgreSQL did not stop: " + e.getMessage());
        }
    }

    /** Quarkus would read a dollar sign in a password or path as the start of an expression. */
    private static void set(String property, String value) {
        System.setProperty(property, value.replace("$", "$$"));
    }
}

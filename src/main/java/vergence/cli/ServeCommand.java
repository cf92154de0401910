package vergence.cli;

import io.quarkus.runtime.Quarkus;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import vergence.platform.DatabaseAddress;
import vergence.platform.Installation;
import vergence.platform.Problem;
import vergence.platform.Role;
import vergence.platform.backup.UnfinishedRestore;

@Command(
        name = "serve",
        description = "Run the server, with an embedded PostgreSQL unless VERGENCE_DATABASE_URL names another.",
        footer = "%nExample:%n  vergence serve --demo --port 9000 --data-dir ~/vergence-data")
final class ServeCommand implements Callable<Integer> {
    private static final int SHUTDOWN_WAIT_SECONDS = 30;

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
            names = "--role",
            paramLabel = "all|web|worker",
            defaultValue = "${env:VERGENCE_ROLE:-all}",
            description = "In an installation of several processes, what this one does. Default: ${DEFAULT-VALUE}.")
    private Role role;

    @Mixin
    private DataDirOption dataDir;

    @Override
    public Integer call() throws IOException {
        new ServerVariables(System.getenv()).check(role);
        UnfinishedRestore.refuse(dataDir.path);
        int freePort = checkPort();
        Installation installation = Installation.claim(dataDir.path);
        CompletableFuture<Integer> exitCode = new CompletableFuture<>();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> closeAfter(exitCode, installation)));
        try {
            installation.media();
            DatabaseAddress database = installation.database();
            set("vergence.data-dir", installation.folder().toString());
            set("vergence.demo", String.valueOf(demo));
            set("vergence.role", role.name().toLowerCase(Locale.ROOT));
            set("quarkus.http.host", host);
            set("quarkus.http.port", String.valueOf(freePort));
            set("quarkus.datasource.jdbc.url", database.jdbcUrl());
            Optional.ofNullable(database.user()).ifPresent(user -> set("quarkus.datasource.username", user));
            Optional.ofNullable(database.password()).ifPresent(secret -> set("quarkus.datasource.password", secret));
            Optional.ofNullable(System.getenv("VERGENCE_ADMIN_PASSWORD"))
                    .ifPresent(secret -> set("vergence.admin-password", secret));
            Quarkus.run(
                    RunningServer.class,
                    (code, failure) -> exitCode.complete(failure == null ? code : report(failure)));
            return exitCode.getNow(1);
        } finally {
            exitCode.complete(1);
        }
    }

    /** Quarkus leaves it to whoever handles its exit to say why it failed. */
    private static int report(Throwable failure) {
        System.err.println(
                UnforeseenFailure.explain("The server could not start", failure).getMessage());
        return ExitCode.SOFTWARE;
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

    /** Shutdown hooks run side by side, and the server still needs its database while it stops. */
    private static void closeAfter(CompletableFuture<Integer> serverStopped, Installation installation) {
        serverStopped
                .completeOnTimeout(1, SHUTDOWN_WAIT_SECONDS, TimeUnit.SECONDS)
                .join();
        try {
            installation.close();
        } catch (IOException e) {
            System.err.println("The embedded PostgreSQL did not stop: " + e.getMessage());
        }
    }

    /** Quarkus would read a dollar sign in a password or path as the start of an expression. */
    private static void set(String property, String value) {
        System.setProperty(property, value.replace("$", "$$"));
    }
}

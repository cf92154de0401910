package vergence.platform;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.commons.lang3.concurrent.BasicThreadFactory;

/** A PostgreSQL in the data directory. The library is made for tests, so each of its unsafe defaults is undone here. */
final class EmbeddedDatabase implements AutoCloseable {
    private static final String USER = "postgres";
    private static final String PASSWORD_ONLY = "host all all 127.0.0.1/32 scram-sha-256\n";
    private static final Duration RECOVERY_WAIT = Duration.ofMinutes(2);

    private static final long WATCH_SECONDS = 1;

    private final EmbeddedPostgres postgres;
    private final String password;
    private final ScheduledExecutorService watchdog =
            Executors.newSingleThreadScheduledExecutor(BasicThreadFactory.builder()
                    .namingPattern("postgres-watchdog")
                    .daemon(true)
                    .build());

    @SuppressWarnings("FutureReturnValueIgnored") // The check catches what it throws, and ends with the watchdog.
    private EmbeddedDatabase(EmbeddedPostgres postgres, String password, Runnable revive) {
        this.postgres = postgres;
        this.password = password;
        watchdog.scheduleWithFixedDelay(revive, WATCH_SECONDS, WATCH_SECONDS, TimeUnit.SECONDS);
    }

    /** The address of the one that a server is running in the folder, if any is. */
    static Optional<DatabaseAddress> running(Path dataDirectory) throws IOException {
        Path cluster = dataDirectory.resolve("postgres");
        if (!postmasterAlive(cluster)) {
            return Optional.empty();
        }
        int port = Integer.parseInt(
                Files.readAllLines(cluster.resolve("postmaster.pid")).get(3));
        return Optional.of(address(
                port,
                Files.readString(dataDirectory.resolve("postgres.password")).strip()));
    }

    static EmbeddedDatabase start(DataDirectory data) throws IOException {
        // pg_ctl hands the path to a shell, inside double quotes.
        if (data.path().toString().matches("(?s).*[$`\"\\\\].*")) {
            throw Problem.invalid("The embedded PostgreSQL cannot run in " + data.path()
                    + ", whose path holds one of $ ` \" \\. Choose another folder with --data-dir.");
        }
        Path cluster = data.path().resolve("postgres");
        Path log = data.path().resolve("postgres.log");
        String password = DataDirectory.token(data.path().resolve("postgres.password"));
        requireOwnFormat(cluster);
        PostgresPrograms programs = new PostgresPrograms(data.path(), log);
        try {
            EmbeddedPostgres postgres = EmbeddedPostgres.builder()
                    .setOverrideWorkingDirectory(programs.folder().toFile())
                    .setDataDirectory(cluster)
                    .setCleanDataDirectory(false)
                    .setRegisterShutdownHook(false)
                    // A cluster made with the machine's locale will not start on a machine that lacks it.
                    .setLocaleConfig("locale", "C")
                    .setServerConfig("fsync", "on")
                    .setServerConfig("synchronous_commit", "on")
                    .setServerConfig("listen_addresses", "127.0.0.1")
                    .setServerConfig("unix_socket_directories", "")
                    .setServerConfig("max_connections", "100")
                    // A plan made while a table was small lasts until the table is next analysed.
                    .setServerConfig("autovacuum_naptime", "10")
                    .setConnectConfig("password", password)
                    .setPGStartupWait(RECOVERY_WAIT)
                    .setOutputRedirector(Redirect.appendTo(log.toFile()))
                    .setErrorRedirector(Redirect.appendTo(log.toFile()))
                    .setDataDirectoryCustomizer(folder -> prepare(cluster, programs, password))
                    .start();
            return new EmbeddedDatabase(postgres, password, () -> revive(cluster, programs));
        } catch (IOException | UncheckedIOException | IllegalStateException e) {
            throw Problem.unavailable("The embedded PostgreSQL did not start (" + e.getMessage() + "). See " + log
                    + ". As root it needs user namespaces: run as an ordinary user, or set VERGENCE_DATABASE_URL.");
        }
    }

    /** PostgreSQL would refuse too, but the library would go on waiting for it for minutes. */
    private static void requireOwnFormat(Path cluster) throws IOException {
        Path stamp = cluster.resolve("PG_VERSION");
        String version = Files.exists(stamp) ? Files.readString(stamp).strip() : PostgresPrograms.VERSION;
        if (!version.equals(PostgresPrograms.VERSION)) {
            throw Problem.conflict(cluster + " was made by PostgreSQL " + version + ", and this Vergence holds "
                    + PostgresPrograms.VERSION
                    + ". Run the Vergence that made it, or restore a backup into a new folder.");
        }
    }

    DatabaseAddress address() {
        return address(postgres.getPort(), password);
    }

    private static DatabaseAddress address(int port, String password) {
        return new DatabaseAddress("jdbc:postgresql://127.0.0.1:" + port + "/postgres", USER, password);
    }

    @Override
    public void close() throws IOException {
        watchdog.shutdown();
        try {
            watchdog.awaitTermination(RECOVERY_WAIT.toSeconds(), TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        postgres.close();
    }

    private static void prepare(Path cluster, PostgresPrograms programs, String password) {
        try {
            stopLeftoverPostmaster(cluster, programs);
            Path rules = cluster.resolve("pg_hba.conf");
            // The rules are written last, so a first start that was cut short does both steps again.
            if (!Files.readString(rules).equals(PASSWORD_ONLY)) {
                String setPassword = "alter role " + USER + " password '" + password + "'\n";
                programs.run(setPassword, "postgres", "--single", "-D", cluster.toString(), "postgres");
                DurableFiles.writeSecret(rules, PASSWORD_ONLY);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The postmaster outlives a killed JVM. */
    private static void stopLeftoverPostmaster(Path cluster, PostgresPrograms programs) throws IOException {
        if (postmasterAlive(cluster)) {
            programs.run("", "pg_ctl", "stop", "-w", "-m", "fast", "-D", cluster.toString());
        } else {
            // PostgreSQL's own check of its shared memory still refuses to start beside a live backend.
            Files.deleteIfExists(cluster.resolve("postmaster.pid"));
        }
    }

    /** After a crash, a full disk or a signal. "restart" takes the port and the settings of the last start. */
    private static void revive(Path cluster, PostgresPrograms programs) {
        try {
            if (!postmasterAlive(cluster)) {
                Files.deleteIfExists(cluster.resolve("postmaster.pid"));
                programs.run("", "pg_ctl", "restart", "-w", "-D", cluster.toString());
                System.err.println("The embedded PostgreSQL had stopped, and was started again.");
            } else if (stopping(cluster)) {
                // After SIGTERM it refuses new connections and waits for the open ones to end, which a pool's never do.
                programs.run("", "pg_ctl", "restart", "-w", "-m", "fast", "-D", cluster.toString());
                System.err.println("The embedded PostgreSQL was told to stop, and was started again.");
            }
        } catch (IOException | UncheckedIOException e) {
            System.err.println("The embedded PostgreSQL has stopped and cannot start yet; see postgres.log.");
        }
    }

    private static boolean stopping(Path cluster) throws IOException {
        return Files.readAllLines(cluster.resolve("postmaster.pid")).stream()
                .anyMatch(line -> line.strip().equals("stopping"));
    }

    /** After a reboot, the recorded id may belong to any other process. */
    private static boolean postmasterAlive(Path cluster) throws IOException {
        Path pidFile = cluster.resolve("postmaster.pid");
        return Files.exists(pidFile)
                && Files.readAllLines(pidFile).stream()
                        .findFirst()
                        .filter(pid -> pid.matches("\\d+"))
                        .flatMap(pid -> ProcessHandle.of(Long.parseLong(pid)))
                        .flatMap(process -> process.info().commandLine())
                        .filter(line -> line.contains("-D " + cluster + " "))
                        .isPresent();
    }
}

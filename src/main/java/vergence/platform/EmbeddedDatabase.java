package vergence.platform;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;

/** A PostgreSQL in the data directory. The library is made for tests, so each of its unsafe defaults is undone here. */
public final class EmbeddedDatabase implements AutoCloseable {
    private static final String USER = "postgres";
    private static final String PASSWORD_ONLY = "host all all 127.0.0.1/32 scram-sha-256\n";
    private static final Duration RECOVERY_WAIT = Duration.ofMinutes(2);

    private final EmbeddedPostgres postgres;
    private final String password;

    private EmbeddedDatabase(EmbeddedPostgres postgres, String password) {
        this.postgres = postgres;
        this.password = password;
    }

    public static EmbeddedDatabase start(DataDirectory data) throws IOException {
        // pg_ctl hands the path to a shell, inside double quotes.
        if (data.path().toString().matches("(?s).*[$`\"\\\\].*")) {
            throw Problem.invalid("The embedded PostgreSQL cannot run in " + data.path()
                    + ", whose path holds one of $ ` \" \\. Choose another folder with --data-dir.");
        }
        Path cluster = data.path().resolve("postgres");
        Path log = data.path().resolve("postgres.log");
        String password = data.secret("postgres.password");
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
                    .setConnectConfig("password", password)
                    .setPGStartupWait(RECOVERY_WAIT)
                    .setOutputRedirector(Redirect.appendTo(log.toFile()))
                    .setErrorRedirector(Redirect.appendTo(log.toFile()))
                    .setDataDirectoryCustomizer(folder -> prepare(cluster, programs, password))
                    .start();
            return new EmbeddedDatabase(postgres, password);
        } catch (IOException | UncheckedIOException | IllegalStateException e) {
            throw Problem.unavailable("The embedded PostgreSQL did not start (" + e.getMessage() + "). See " + log
                    + ". As root it needs user namespaces: run as an ordinary user, or set VERGENCE_DATABASE_URL.");
        }
    }

    public DatabaseAddress address() {
        return new DatabaseAddress("jdbc:postgresql://127.0.0.1:" + postgres.getPort() + "/postgres", USER, password);
    }

    @Override
    public void close() throws IOException {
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

    /** The postmaster outlives a killed JVM. After a reboot its recorded id may belong to any other process. */
    private static void stopLeftoverPostmaster(Path cluster, PostgresPrograms programs) throws IOException {
        Path pidFile = cluster.resolve("postmaster.pid");
        if (!Files.exists(pidFile)) {
            return;
        }
        Optional<String> commandLine = Files.readAllLines(pidFile).stream()
                .findFirst()
                .filter(pid -> pid.matches("\\d+"))
                .flatMap(pid -> ProcessHandle.of(Long.parseLong(pid)))
                .flatMap(process -> process.info().commandLine());
        if (commandLine.filter(line -> line.contains("-D " + cluster + " ")).isPresent()) {
            programs.run("", "pg_ctl", "stop", "-w", "-m", "fast", "-D", cluster.toString());
        } else {
            // PostgreSQL's own check of its shared memory still refuses to start beside a live backend.
            Files.delete(pidFile);
        }
    }
}

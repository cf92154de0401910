package vergence.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import vergence.platform.DatabaseAddress;

/**
 * PgBouncer on loopback, at its harshest: in transaction mode, with few backends that are taken in turn and wiped after
 * every transaction.
 */
public final class PgBouncer implements AutoCloseable {
    private final int port = Server.freePort();
    private final Process process;

    /** The URLs are those of databases in one PostgreSQL. */
    public PgBouncer(Path folder, List<String> urls) throws IOException {
        Optional<Path> program = Stream.of((System.getenv("PATH") + ":/usr/sbin").split(":"))
                .map(each -> Path.of(each, "pgbouncer"))
                .filter(Files::isExecutable)
                .findFirst();
        assumeTrue(program.isPresent(), "pgbouncer is not installed");
        Path users = Files.write(
                folder.resolve("users"),
                urls.stream()
                        .map(DatabaseAddress::parse)
                        .map(address -> "\"" + address.user() + "\" \"" + address.password() + "\"")
                        .toList());
        Path settings = Files.write(
                folder.resolve("pgbouncer.ini"),
                List.of(
                        "[databases]",
                        "* = host=127.0.0.1 port=" + URI.create(urls.get(0)).getPort(),
                        "[pgbouncer]",
                        "listen_addr = 127.0.0.1",
                        "listen_port = " + port,
                        "unix_socket_dir =",
                        "auth_type = scram-sha-256",
                        "auth_file = " + users,
                        "pool_mode = transaction",
                        "default_pool_size = 4",
                        "server_round_robin = 1",
                        "server_reset_query_always = 1",
                        // It refuses to run as root.
                        System.getProperty("user.name").equals("root") ? "user = nobody" : ""));
        folder.toFile().setExecutable(true, false);
        process = new ProcessBuilder(program.orElseThrow().toString(), settings.toString())
                .redirectErrorStream(true)
                .redirectOutput(Path.of("target/pgbouncer.log").toFile())
                .start();
        Server.awaitListening(process, port);
    }

    /** The same database, by way of the pooler. */
    public String pooled(String url) {
        return url.replaceFirst(":\\d+/", ":" + port + "/");
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}

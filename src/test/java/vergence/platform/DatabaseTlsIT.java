package vergence.platform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vergence.testing.Commands;
import vergence.testing.Server;

/** A PostgreSQL that takes only TLS, with a certificate for "localhost" from an authority made here. */
class DatabaseTlsIT {
    private static final String CERTIFICATES = """
            set -e
            authority() { openssl req -x509 -newkey rsa:2048 -nodes -keyout $1.key -out $1.crt -subj /CN=$1; }
            issue() {
              openssl req -x509 -new -key $1.key -out $1.crt -subj /CN=$2 -CA ca.crt -CAkey ca.key \
                -addext subjectAltName=DNS:$2 -addext basicConstraints=CA:FALSE
            }
            authority ca; authority other
            openssl genrsa -out server.key; issue server localhost
            openssl genrsa -traditional -out rsa.key; issue rsa holder
            openssl ecparam -genkey -noout -name prime256v1 -out ec.key; issue ec holder
            openssl pkey -in ec.key -out pkcs8.key
            openssl pkey -in ec.key -aes128 -passout pass:word -out locked.key
            openssl pkcs12 -export -name user -in rsa.crt -inkey rsa.key -passout pass:word -out rsa.p12
            """;

    @TempDir
    static Path folder;

    private static DataDirectory data;
    private static EmbeddedDatabase postgres;

    @BeforeAll
    static void start() throws IOException, SQLException {
        Commands.Result made = Commands.run(new ProcessBuilder("sh", "-c", CERTIFICATES).directory(folder.toFile()));
        assertThat(made.exitCode()).as(made.err()).isZero();
        data = DataDirectory.claim(folder.resolve("database"));
        postgres = EmbeddedDatabase.start(data);
        try (Connection database = postgres.address().connect();
                Statement statement = database.createStatement()) {
            Files.writeString(
                    data.path().resolve("postgres/pg_hba.conf"),
                    "hostssl all holder 127.0.0.1/32 cert\nhostssl all all 127.0.0.1/32 scram-sha-256\n");
            statement.execute("create user lab password 'word'; create user holder");
            statement.execute("create database lab owner lab");
            statement.execute("alter system set ssl_cert_file = '" + folder + "/server.crt'");
            statement.execute("alter system set ssl_key_file = '" + folder + "/server.key'");
            statement.execute("alter system set ssl_ca_file = '" + folder + "/ca.crt'");
            statement.execute("alter system set ssl = on");
            statement.execute("select pg_reload_conf()");
        }
        await().ignoreExceptions().until(() -> encrypted("lab:word@localhost", "sslmode=require"));
    }

    @AfterAll
    static void stop() throws IOException {
        postgres.close();
        data.close();
    }

    @ParameterizedTest
    @CsvSource({
        "lab:word@localhost, sslmode=verify-full&sslrootcert=~/ca.crt&channel_binding=require",
        "lab:word@127.0.0.1, sslmode=verify-ca&sslrootcert=~/ca.crt",
        "lab:word@localhost, sslmode=require&sslnegotiation=direct",
        "holder@localhost, sslmode=verify-full&sslrootcert=~/ca.crt&sslcert=~/rsa.crt&sslkey=~/rsa.key",
        "holder@localhost, sslmode=require&sslcert=~/ec.crt&sslkey=~/ec.key",
        "holder@localhost, sslmode=require&sslcert=~/ec.crt&sslkey=~/pkcs8.key",
        "holder@localhost, sslmode=require&sslkey=~/rsa.p12&sslpassword=word"
    })
    void connects(String who, String parameters) throws SQLException {
        assertThat(encrypted(who, parameters)).isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "lab:word@localhost, sslrootcert=system, certificate is not trusted",
        "lab:word@localhost, sslmode=verify-full, add sslrootcert=",
        "lab:word@localhost, sslmode=require&sslrootcert=~/other.crt, certificate is not trusted",
        "lab:word@127.0.0.1, sslmode=verify-full&sslrootcert=~/ca.crt, host name that its certificate holds",
        "lab:word@localhost, sslmode=verify-full&sslrootcert=~/absent.crt, Set sslrootcert",
        "lab:word@localhost, sslmode=disable, add sslmode=require",
        "holder@localhost, sslmode=require&sslcert=~/ec.crt&sslkey=~/absent.key, absent.key cannot be read",
        "holder@localhost, sslmode=require&sslcert=~/ec.crt&sslkey=~/locked.key, openssl pkey"
    })
    void refusesWithTheRemedy(String who, String parameters, String remedy) {
        assertThatThrownBy(() -> encrypted(who, parameters))
                .isInstanceOf(Problem.class)
                .hasMessageContaining(remedy);
    }

    @Test
    void theServerTrustsTheSystemsAuthoritiesForTheRightNameOnly() {
        String authorities = folder.resolve("ca.crt").toString();
        String url = url("lab:word@localhost", "sslmode=verify-full&channel_binding=require");
        try (Server server = Server.start(Map.of("SSL_CERT_FILE", authorities, "VERGENCE_DATABASE_URL", url))) {
            server.researcher().request().get("/api/studies").then().statusCode(200);

            String byNumber = url("lab:word@127.0.0.1", "sslrootcert=system");
            assertThat(Commands.runWith(
                                    Map.of("SSL_CERT_FILE", authorities, "VERGENCE_DATABASE_URL", byNumber),
                                    "reset-password",
                                    "admin",
                                    "--data-dir",
                                    server.dataDir())
                            .err())
                    .contains("host name that its certificate holds");
        }
    }

    private static boolean encrypted(String who, String parameters) throws SQLException {
        try (Connection database = ExternalDatabase.reach(url(who, parameters)).connect();
                Statement statement = database.createStatement();
                ResultSet row = statement.executeQuery("select ssl from pg_stat_ssl where pid = pg_backend_pid()")) {
            return row.next() && row.getBoolean(1);
        }
    }

    private static String url(String who, String parameters) {
        int port = URI.create(postgres.address().jdbcUrl().substring("jdbc:".length()))
                .getPort();
        return "postgres://" + who + ":" + port + "/lab?" + parameters.replace("~", folder.toString());
    }
}

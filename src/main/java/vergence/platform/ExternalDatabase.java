package vergence.platform;

import java.net.UnknownHostException;
import java.nio.file.FileSystemException;
import java.security.cert.CertificateException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Optional;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.postgresql.Driver;
import org.postgresql.PGConnection;

/** The PostgreSQL that VERGENCE_DATABASE_URL names. */
final class ExternalDatabase {
    /** A server that accepts the connection and then says nothing would otherwise be waited for without end. */
    private static final String LOGIN_SECONDS = "60";

    private ExternalDatabase() {}

    static Optional<String> url() {
        return Optional.ofNullable(System.getenv("VERGENCE_DATABASE_URL")).filter(url -> !url.isBlank());
    }

    static Optional<DatabaseAddress> fromEnvironment() {
        return url().map(url -> reach(url.strip()));
    }

    /** Connects once, and returns the address to use from then on. */
    static DatabaseAddress reach(String url) {
        DatabaseAddress address = DatabaseAddress.parse(
                url,
                parameter -> System.err.println(
                        "VERGENCE_DATABASE_URL has the parameter '" + parameter + "', which Vergence ignores."));
        if (!new Driver().acceptsURL(address.jdbcUrl())) {
            throw Problem.invalid("The driver cannot read VERGENCE_DATABASE_URL. A JDBC address looks like"
                    + " jdbc:postgresql://host:5432/name?user=...&password=...");
        }
        try (Connection database =
                address.withDefault("loginTimeout", LOGIN_SECONDS).connect()) {
            // A statement prepared under a name stays on one backend, and a pooler gives each transaction any of them.
            return behindPooler(database) ? address.withDefault("prepareThreshold", "0") : address;
        } catch (SQLException e) {
            throw Problem.unavailable(
                    "Cannot use the database in VERGENCE_DATABASE_URL (" + address + "): " + explain(e));
        }
    }

    /** A pooler greets its client with a process id of its own making, since no one backend is the client's. */
    private static boolean behindPooler(Connection database) throws SQLException {
        try (Statement statement = database.createStatement();
                ResultSet row = statement.executeQuery("select pg_backend_pid()")) {
            row.next();
            return row.getInt(1) != database.unwrap(PGConnection.class).getBackendPID();
        }
    }

    private static String explain(SQLException failure) {
        Throwable root = ExceptionUtils.getRootCause(failure);
        String said = String.valueOf(failure.getMessage());
        if (root instanceof UnknownHostException) {
            return "its host is unknown. Check the spelling, and this machine's DNS.";
        }
        if (root instanceof FileSystemException file) {
            return file.getFile() + " cannot be read. Check sslrootcert, sslcert and sslkey, and the file's owner.";
        }
        if (said.contains("SSLSocketFactory")) {
            return sentence(String.valueOf(root.getMessage())) + " Check the files in sslrootcert, sslcert and sslkey.";
        }
        if (ExceptionUtils.indexOfType(failure, CertificateException.class) >= 0 && said.startsWith("SSL error")) {
            return "its certificate is not trusted (" + root.getMessage() + "). Download your provider's CA"
                    + " certificate, and add sslrootcert=/path/to/it to the URL.";
        }
        return sentence(said) + " " + remedy(said, String.valueOf(failure.getSQLState()));
    }

    /** By words as well as by state, as PgBouncer gives every refusal the state 08P01. */
    private static String remedy(String said, String state) {
        if (said.contains("could not be verified by hostnameverifier")) {
            return "Use the host name that its certificate holds.";
        }
        if (said.contains("root certificate")) {
            return "Set sslrootcert to the file of your provider's CA certificate.";
        }
        if (said.contains("does not support SSL")) {
            return "Turn on TLS there or, on a network that you trust, take the ssl parameters out of the URL.";
        }
        if (said.contains("unsupported startup parameter")) {
            return "A pooler passes on no options: take them out of the URL, and set them with ALTER ROLE ... SET.";
        }
        if (said.contains("pg_hba.conf")) {
            return "Allow this machine in the server's pg_hba.conf, or add sslmode=require if it asks for encryption.";
        }
        if (state.equals("3D000") || said.contains("no such database")) {
            return "Create it with CREATE DATABASE, or correct its name in the URL.";
        }
        if (state.startsWith("28") || said.contains("authentication")) {
            return "Check the user and the password, in which characters such as @ / % are written %40 %2F %25.";
        }
        if (state.equals("42501")) {
            return "Have the database's owner run GRANT CONNECT for this user.";
        }
        if (state.equals("53300")) {
            return "Raise its max_connections, or lower VERGENCE_DATABASE_CONNECTIONS on the other nodes.";
        }
        return "Check the URL, that PostgreSQL is running there, and that no firewall is in the way.";
    }

    private static String sentence(String text) {
        return text.strip().replaceAll("\\s+", " ").replaceFirst("\\.?$", ".");
    }
}

package vergence.platform;

import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Where PostgreSQL is. The user and password are null where the JDBC address holds them. */
public record DatabaseAddress(
        String jdbcUrl, @Nullable String user, @Nullable String password) {
    private static final String FORMS = "VERGENCE_DATABASE_URL must look like postgresql://user:password@host:5432/name"
            + " (with special characters percent-encoded) or jdbc:postgresql://host:5432/name?user=...&password=...";

    /** Reads the form that hosting services give out, or a JDBC address. Errors never repeat the password. */
    public static DatabaseAddress parse(String url) {
        if (url.startsWith("jdbc:postgresql:")) {
            return new DatabaseAddress(url, null, null);
        }
        URI uri;
        try {
            uri = new URI(url);
        } catch (URISyntaxException e) {
            throw Problem.invalid(FORMS);
        }
        // Not getHost(), which is null for names with an underscore, as containers often have.
        String authority = uri.getRawAuthority();
        if (authority == null || !url.matches("postgres(ql)?://.*")) {
            throw Problem.invalid(FORMS);
        }
        int at = authority.lastIndexOf('@');
        String query = uri.getRawQuery() == null ? "" : "?" + uri.getRawQuery();
        String jdbcUrl = "jdbc:postgresql://" + authority.substring(at + 1)
                + (uri.getRawPath().isEmpty() ? "/" : uri.getRawPath()) + query;
        if (at < 0) {
            return new DatabaseAddress(jdbcUrl, null, null);
        }
        String[] account = authority.substring(0, at).split(":", 2);
        return new DatabaseAddress(jdbcUrl, decode(account[0]), account.length == 2 ? decode(account[1]) : null);
    }

    public Connection connect() throws SQLException {
        return DriverManager.getConnection(jdbcUrl, user, password);
    }

    private static String decode(String text) {
        return URLDecoder.decode(text.replace("+", "%2B"), StandardCharsets.UTF_8);
    }

    @Override
    public String toString() {
        return jdbcUrl.replaceFirst("\\?.*", "");
    }
}

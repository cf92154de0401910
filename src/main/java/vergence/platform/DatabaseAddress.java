package vergence.platform;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import vergence.platform.libpq.DriverSettings;

/** Where PostgreSQL is. The user and password are null where the JDBC address holds them. */
public record DatabaseAddress(
        String jdbcUrl, @Nullable String user, @Nullable String password) {

    /** Reads libpq's URL, which hosting services give out, or a JDBC address. Errors never repeat the password. */
    public static DatabaseAddress parse(String url) {
        return parse(url, ignored -> {});
    }

    static DatabaseAddress parse(String url, Consumer<String> ignoredParameter) {
        if (url.startsWith("jdbc:postgresql:")) {
            return new DatabaseAddress(url, null, null);
        }
        try {
            DriverSettings settings = DriverSettings.of(url);
            settings.ignored().forEach(ignoredParameter);
            return new DatabaseAddress(settings.jdbcUrl(), settings.user(), settings.password());
        } catch (IllegalArgumentException e) {
            throw Problem.invalid("VERGENCE_DATABASE_URL " + e.getMessage());
        }
    }

    public Connection connect() throws SQLException {
        return DriverManager.getConnection(jdbcUrl, user, password);
    }

    /** Sets one of the driver's properties, unless the address sets it already. */
    DatabaseAddress withDefault(String property, String value) {
        return jdbcUrl.matches(".*[?&]" + property + "=.*")
                ? this
                : new DatabaseAddress(
                        jdbcUrl + (jdbcUrl.contains("?") ? "&" : "?") + property + "=" + value, user, password);
    }

    @Override
    public String toString() {
        return jdbcUrl.replaceFirst("\\?.*", "").replaceFirst("//.*@", "//");
    }
}

package vergence.panel;

import jakarta.persistence.PersistenceException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Optional;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** One statement, without the entity manager that {@link Sql} goes through. It joins a transaction if there is one. */
final class Rows {
    private record Null(int type) {}

    interface Work<T> {
        T on(Connection connection) throws SQLException;
    }

    private static final int PATIENCE_MILLISECONDS = 10_000;

    private Rows() {}

    /** For work that others queue behind, and that must therefore not hang on a connection that has gone silent. */
    static <T> T promptly(DataSource database, Work<T> work) throws SQLException {
        try (Connection connection = database.getConnection()) {
            int usual = connection.getNetworkTimeout();
            connection.setNetworkTimeout(Runnable::run, PATIENCE_MILLISECONDS);
            try {
                return work.on(connection);
            } finally {
                if (!connection.isClosed()) {
                    connection.setNetworkTimeout(Runnable::run, usual);
                }
            }
        }
    }

    /** A null needs its SQL type, or the driver prepares the statement anew whenever a value comes or goes. */
    static Object orNull(@Nullable Object value, int type) {
        return value == null ? new Null(type) : value;
    }

    static void bind(PreparedStatement statement, Object... values) throws SQLException {
        for (int i = 0; i < values.length; i++) {
            if (values[i] instanceof Null absent) {
                statement.setNull(i + 1, absent.type());
            } else {
                statement.setObject(i + 1, values[i]);
            }
        }
    }

    /** Empty if the statement gives no row. */
    static <T> Optional<T> first(DataSource database, String text, Sql.RowReader<T> reader, Object... values) {
        try (Connection connection = database.getConnection();
                PreparedStatement statement = connection.prepareStatement(text)) {
            bind(statement, values);
            return statement.execute() && statement.getResultSet().next()
                    ? Optional.of(reader.read(statement.getResultSet()))
                    : Optional.empty();
        } catch (SQLException e) {
            throw new PersistenceException(e);
        }
    }
}

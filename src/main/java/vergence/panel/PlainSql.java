package vergence.panel;

import io.quarkus.hibernate.orm.panache.Panache;
import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.persistence.PersistenceException;
import jakarta.transaction.Status;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * The one way to the database beside Panache: for statements over many rows, and for those that every trial makes. It
 * joins the caller's transaction if there is one, and sees the entities' pending changes.
 */
@Singleton
class PlainSql {
    interface RowReader<T> {
        T read(ResultSet row) throws SQLException;
    }

    /** A null needs its SQL type, or the driver prepares the statement anew whenever a value comes or goes. */
    record Null(int sqlType) {}

    private interface Use {
        void of(PreparedStatement statement) throws SQLException;
    }

    /** PostgreSQL's driver streams only inside a transaction, and only when given a fetch size. */
    private static final int FETCH_SIZE = 1000;

    private static final int PATIENCE_MILLISECONDS = 10_000;

    private final DataSource database;
    private final @Nullable Connection own;

    @Inject
    PlainSql(DataSource database) {
        this(database, null);
    }

    private PlainSql(DataSource database, @Nullable Connection own) {
        this.database = database;
        this.own = own;
    }

    void run(String text, Object... values) {
        prepare(text, statement -> bind(statement, values).execute());
    }

    /** Runs the statement once for each list of values, in one round trip. */
    void runForEach(String text, List<List<Object>> rows) {
        prepare(text, statement -> {
            for (List<Object> values : rows) {
                bind(statement, values.toArray()).addBatch();
            }
            statement.executeBatch();
        });
    }

    <T> Optional<T> first(String query, RowReader<T> reader, Object... values) {
        return list(query, reader, values).stream().findFirst();
    }

    <T> List<T> list(String query, RowReader<T> reader, Object... values) {
        List<T> rows = new ArrayList<>();
        prepare(query, statement -> read(bind(statement, values), reader, rows::add));
        return rows;
    }

    /** Does not hold all the rows in memory. */
    <T> void forEach(String query, RowReader<T> reader, Consumer<T> consumer, Object... values) {
        QuarkusTransaction.joiningExisting()
                .run(() -> prepare(query, statement -> {
                    statement.setFetchSize(FETCH_SIZE);
                    read(bind(statement, values), reader, consumer);
                }));
    }

    /**
     * A transaction that no entity takes part in, for work that others queue behind. It gives up on a connection that
     * has gone silent, also while committing, which a managed transaction cannot be told to do.
     */
    <T> T commitPromptly(Function<PlainSql, T> work) throws SQLException {
        try (Connection connection = database.getConnection()) {
            int usual = connection.getNetworkTimeout();
            connection.setNetworkTimeout(Runnable::run, PATIENCE_MILLISECONDS);
            connection.setAutoCommit(false);
            try {
                T result = work.apply(new PlainSql(database, connection));
                connection.commit();
                return result;
            } finally {
                if (!connection.isClosed()) {
                    // The pool would commit whatever is left open.
                    connection.rollback();
                    connection.setNetworkTimeout(Runnable::run, usual);
                }
            }
        }
    }

    private void prepare(String text, Use use) {
        try {
            if (own != null) {
                prepareOn(own, text, use);
                return;
            }
            if (QuarkusTransaction.getStatus() == Status.STATUS_ACTIVE) {
                Panache.flush();
            }
            try (Connection borrowed = database.getConnection()) {
                prepareOn(borrowed, text, use);
            }
        } catch (SQLException e) {
            throw new PersistenceException(e);
        }
    }

    private static void prepareOn(Connection connection, String text, Use use) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(text)) {
            use.of(statement);
        }
    }

    private static <T> void read(PreparedStatement statement, RowReader<T> reader, Consumer<T> consumer)
            throws SQLException {
        try (ResultSet rows = statement.executeQuery()) {
            while (rows.next()) {
                consumer.accept(reader.read(rows));
            }
        }
    }

    private static PreparedStatement bind(PreparedStatement statement, Object... values) throws SQLException {
        for (int i = 0; i < values.length; i++) {
            if (values[i] instanceof Null absent) {
                statement.setNull(i + 1, absent.sqlType());
            } else if (values[i] instanceof Instant time) {
                statement.setObject(i + 1, time.atOffset(ZoneOffset.UTC));
            } else {
                statement.setObject(i + 1, values[i]);
            }
        }
        return statement;
    }
}

package vergence.panel;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.transaction.Transactional;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Plain SQL beside the entities, for statements that touch many rows at once. It sees their pending changes. */
@ApplicationScoped
@Transactional
class Sql {
    interface RowReader<T> {
        T read(ResultSet row) throws SQLException;
    }

    /** PostgreSQL's driver streams only inside a transaction, and only when given a fetch size. */
    private static final int FETCH_SIZE = 1000;

    private final EntityManager database;

    Sql(EntityManager database) {
        this.database = database;
    }

    void run(String statement, Object... values) {
        execute(statement, PreparedStatement::execute, values);
    }

    <T> List<T> list(String query, RowReader<T> reader, Object... values) {
        List<T> rows = new ArrayList<>();
        forEach(query, reader, rows::add, values);
        return rows;
    }

    <T> void forEach(String query, RowReader<T> reader, Consumer<T> consumer, Object... values) {
        execute(
                query,
                statement -> {
                    statement.setFetchSize(FETCH_SIZE);
                    try (ResultSet rows = statement.executeQuery()) {
                        while (rows.next()) {
                            consumer.accept(reader.read(rows));
                        }
                    }
                },
                values);
    }

    private interface Use {
        void of(PreparedStatement statement) throws SQLException;
    }

    private void execute(String text, Use use, Object... values) {
        database.flush();
        database.unwrap(org.hibernate.Session.class).doWork(connection -> {
            try (PreparedStatement statement = connection.prepareStatement(text)) {
                Rows.bind(statement, values);
                use.of(statement);
            }
        });
    }
}

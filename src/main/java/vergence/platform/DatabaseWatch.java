package vergence.platform;

import io.agroal.api.AgroalDataSource;
import io.quarkus.logging.Log;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.net.SocketTimeoutException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Optional;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;

/**
 * Tells a database that has gone silent from one that is busy with a long statement, which no time limit on statements
 * can. It asks, on a connection of its own, a question that needs no lock and no work.
 */
@Singleton
@Readiness
class DatabaseWatch implements HealthCheck {
    static final String CHECK_NAME = "Database connections health check";

    private static final int PATIENCE_SECONDS = 4;
    private static final long PAUSE_MILLIS = 1000;
    private static final String TOO_MANY_CONNECTIONS = "53300";

    private final DatabaseAddress address;
    private final OutageGate gate;
    private final AgroalDataSource pool;
    private volatile boolean lost;
    private volatile boolean stopping;

    DatabaseWatch(
            @ConfigProperty(name = "quarkus.datasource.jdbc.url") String url,
            @ConfigProperty(name = "quarkus.datasource.username") Optional<String> user,
            @ConfigProperty(name = "quarkus.datasource.password") Optional<String> password,
            OutageGate gate,
            AgroalDataSource pool) {
        this.address = new DatabaseAddress(url, user.orElse(null), password.orElse(null))
                .withDefault("connectTimeout", String.valueOf(PATIENCE_SECONDS))
                .withDefault("socketTimeout", String.valueOf(PATIENCE_SECONDS));
        this.gate = gate;
        this.pool = pool;
    }

    void start(@Observes StartupEvent event) {
        Thread thread = new Thread(this::watch, "database-watch");
        thread.setDaemon(true);
        thread.start();
    }

    void stop(@Observes ShutdownEvent event) {
        stopping = true;
    }

    /** With a new connection: a database that is shutting down goes on serving the old ones, and refuses only that. */
    @Override
    public HealthCheckResponse call() {
        try (Connection database = address.connect()) {
            ask(database);
            return HealthCheckResponse.up(CHECK_NAME);
        } catch (SQLException e) {
            lost = true;
            // A database that has no connection to spare still serves the pool's.
            return HealthCheckResponse.named(CHECK_NAME)
                    .status(TOO_MANY_CONNECTIONS.equals(e.getSQLState()))
                    .build();
        }
    }

    private void watch() {
        try {
            while (!stopping) {
                askUntilFailure();
                Thread.sleep(PAUSE_MILLIS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            gate.open();
        }
    }

    private void askUntilFailure() throws InterruptedException {
        try (Connection database = address.connect()) {
            while (!stopping) {
                ask(database);
                gate.open();
                Thread.sleep(PAUSE_MILLIS);
            }
        } catch (SQLException | RuntimeException | OutOfMemoryError e) {
            lost = true;
            // Any failure but silence reaches each request at once by itself, or is this thread's alone.
            if (ExceptionUtils.indexOfType(e, SocketTimeoutException.class) >= 0) {
                gate.close();
            } else {
                Log.debug("The database could not be asked", e);
                gate.open();
            }
        }
    }

    private void ask(Connection database) throws SQLException {
        database.setNetworkTimeout(Runnable::run, PATIENCE_SECONDS * 1000);
        try (Statement statement = database.createStatement()) {
            statement.execute("select 1");
        }
        if (lost) {
            // After a quick restart, the pool would still trust the connections that it used a moment ago.
            lost = false;
            pool.flush(AgroalDataSource.FlushMode.IDLE);
        }
    }
}

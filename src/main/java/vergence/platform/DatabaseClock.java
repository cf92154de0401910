package vergence.platform;

import com.github.kagkarlsson.scheduler.Clock;
import io.quarkus.logging.Log;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import javax.sql.DataSource;

/** The time as the database has it, which is the one clock that all nodes share. */
final class DatabaseClock implements Clock {
    private static final Duration READING_LIFETIME = Duration.ofSeconds(3);

    private record Reading(Instant time, long nanos) {
        Duration age() {
            return Duration.ofNanos(System.nanoTime() - nanos);
        }
    }

    private final DataSource database;
    private volatile Reading last;

    DatabaseClock(DataSource database) {
        this.database = database;
        this.last = new Reading(read(database), System.nanoTime());
    }

    /** Counts on from a recent reading, since the scheduler asks several times a second, and also during an outage. */
    @Override
    public Instant now() {
        Reading reading = last;
        if (reading.age().compareTo(READING_LIFETIME) > 0) {
            try {
                reading = new Reading(read(database), System.nanoTime());
            } catch (IllegalStateException outage) {
                Log.debug("Counting on from the last reading of the database's clock", outage);
                reading = new Reading(reading.time().plus(reading.age()), System.nanoTime());
            }
            last = reading;
        }
        return reading.time().plus(reading.age());
    }

    static Instant read(DataSource database) {
        try (Connection connection = database.getConnection();
                Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery("select clock_timestamp()")) {
            row.next();
            return row.getObject(1, OffsetDateTime.class).toInstant();
        } catch (SQLException e) {
            throw new IllegalStateException("The database's clock cannot be read", e);
        }
    }
}

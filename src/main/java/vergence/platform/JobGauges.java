package vergence.platform;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;
import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import javax.sql.DataSource;

/** The length of the job queue, which tells an operator when to add a worker. */
@Singleton
class JobGauges implements MeterBinder {
    private final DataSource database;

    JobGauges(DataSource database) {
        this.database = database;
    }

    @Override
    public void bindTo(MeterRegistry registry) {
        Gauge.builder("vergence.jobs.waiting", () -> count("not picked and execution_time <= now()"))
                .register(registry);
        Gauge.builder("vergence.jobs.running", () -> count("picked")).register(registry);
    }

    private double count(String condition) {
        try (Connection connection = database.getConnection();
                Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery("select count(*) from scheduled_tasks where " + condition)) {
            row.next();
            return row.getLong(1);
        } catch (SQLException e) {
            // Prometheus's value for "unknown". Readiness reports the outage.
            return Double.NaN;
        }
    }
}

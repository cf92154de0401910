package vergence.platform;

import com.github.kagkarlsson.scheduler.Scheduler;
import com.github.kagkarlsson.scheduler.SchedulerClient;
import com.github.kagkarlsson.scheduler.SchedulerName;
import com.github.kagkarlsson.scheduler.task.CompletionHandler;
import com.github.kagkarlsson.scheduler.task.Execution;
import com.github.kagkarlsson.scheduler.task.ExecutionComplete;
import com.github.kagkarlsson.scheduler.task.ExecutionOperations;
import com.github.kagkarlsson.scheduler.task.Task;
import com.github.kagkarlsson.scheduler.task.TaskInstance;
import com.github.kagkarlsson.scheduler.task.helper.RecurringTask;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import com.github.kagkarlsson.scheduler.task.schedule.FixedDelay;
import io.quarkus.logging.Log;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** The queue of background work, which lives in the database and so outlasts the process. */
@Singleton
public class Jobs {
    /** One job already uses every core. */
    private static final int THREADS = 1;

    private static final int TRIES = 3;
    private static final Duration RETRY_DELAY = Duration.ofSeconds(5);
    private static final Duration POLL = Duration.ofMillis(500);

    private static final Duration HEARTBEAT = Duration.ofSeconds(3);

    /** After this many, {@link #reviveIfAbandoned} looks at a job. */
    private static final int MISSED_HEARTBEATS = 4;

    /** How long another node may be silent, as in a pause or a failover of the database, and keep its job. */
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    private final DataSource database;
    private final SchedulerClient client;
    private final JobClaims claims;
    private String node = "";
    private @Nullable Scheduler scheduler;
    private volatile boolean stopping;

    Jobs(DataSource database, JobClaims claims) {
        this.database = database;
        this.client = SchedulerClient.Builder.create(database).build();
        this.claims = claims;
    }

    /** Joins the caller's transaction: the job is queued only if that commits. */
    public void enqueue(String jobName, String id) {
        client.scheduleIfNotExists(new TaskInstance<Void>(jobName, id), DatabaseClock.read(database));
    }

    void start(@Observes StartupEvent event, Instance<Job> jobs, MediaSweep sweep, Settings settings)
            throws IOException, SQLException {
        if (settings.role() == Role.WEB) {
            return;
        }
        // The data directory has one server at a time, so the last one of this name is certainly gone.
        node = DataDirectory.token(settings.dataDir().resolve("node"));
        claims.releaseAll(node);
        List<Task<?>> tasks = jobs.stream().<Task<?>>map(this::task).toList();
        scheduler = Scheduler.create(database, tasks)
                .startTasks(List.of(sweeping(sweep)))
                .schedulerName(new SchedulerName.Fixed(node))
                .clock(new DatabaseClock(database))
                .threads(THREADS)
                .pollingInterval(POLL)
                .heartbeatInterval(HEARTBEAT)
                .missedHeartbeatsLimit(MISSED_HEARTBEATS)
                .shutdownMaxWait(Duration.ofSeconds(2))
                .build();
        scheduler.start();
    }

    void stop(@Observes ShutdownEvent event) {
        stopping = true;
        if (scheduler != null) {
            scheduler.stop();
        }
    }

    private RecurringTask<Void> sweeping(MediaSweep sweep) {
        return Tasks.recurring("sweep-media", FixedDelay.ofHours(1))
                .onDeadExecution(this::reviveIfAbandoned)
                .execute((instance, context) -> {
                    try {
                        sweep.run(DatabaseClock.read(database));
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                });
    }

    private Task<Void> task(Job job) {
        return Tasks.custom(job.name(), Void.class)
                .onFailure((failed, operations) ->
                        operations.reschedule(failed, failed.getTimeDone().plus(RETRY_DELAY)))
                .onDeadExecution(this::reviveIfAbandoned)
                .execute((instance, context) -> attempt(job, context.getExecution()));
    }

    /** A node knows whether it is running its own job: one is left picked when an outage hides its end. */
    private void reviveIfAbandoned(ExecutionComplete silent, ExecutionOperations<Void> operations) {
        Execution job = silent.getExecution();
        Instant now = silent.getTimeDone();
        boolean abandoned = node.equals(job.pickedBy)
                ? Objects.requireNonNull(scheduler).getCurrentlyExecuting().stream()
                        .noneMatch(running -> running.getTaskInstance().equals(job.taskInstance))
                : job.lastHeartbeat.plus(PATIENCE).isBefore(now);
        if (abandoned) {
            operations.reschedule(silent, now);
        }
    }

    private CompletionHandler<Void> attempt(Job job, Execution picked) {
        try {
            claims.whileHeld(picked, () -> job.run(picked.getId()));
        } catch (JobClaims.LostClaimException e) {
            Log.warnf("Job %s %s was given to another node, so this one dropped it.", job.name(), picked.getId());
            return (complete, operations) -> {};
        } catch (Exception e) {
            if (stopping) {
                return (complete, operations) -> operations.reschedule(complete, complete.getTimeDone());
            }
            if (picked.consecutiveFailures + 1 < TRIES) {
                throw new IllegalStateException("Job " + job.name() + " failed, and will be tried again", e);
            }
            Log.errorf(e, "Job %s %s failed %d times", job.name(), picked.getId(), TRIES);
            giveUp(job, picked, e);
        }
        return new CompletionHandler.OnCompleteRemove<>();
    }

    private void giveUp(Job job, Execution picked, Exception cause) {
        try {
            claims.whileHeld(picked, () -> job.giveUp(picked.getId(), cause));
        } catch (Exception e) {
            throw new IllegalStateException("The failure of job " + job.name() + " could not be stored", e);
        }
    }
}

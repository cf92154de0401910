package vergence.platform;

import com.github.kagkarlsson.scheduler.Scheduler;
import com.github.kagkarlsson.scheduler.SchedulerClient;
import com.github.kagkarlsson.scheduler.task.CompletionHandler;
import com.github.kagkarlsson.scheduler.task.FailureHandler;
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
import java.time.Duration;
import java.time.Instant;
import java.util.List;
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

    /** Work left by a killed server is taken up after this many missed heartbeats. */
    private static final int MISSED_HEARTBEATS = 4;

    private static final Duration HEARTBEAT = Duration.ofSeconds(3);

    private final DataSource database;
    private final SchedulerClient client;
    private @Nullable Scheduler scheduler;
    private volatile boolean stopping;

    Jobs(DataSource database) {
        this.database = database;
        this.client = SchedulerClient.Builder.create(database).build();
    }

    /** Joins the caller's transaction: the job is queued only if that commits. */
    public void enqueue(String jobName, String id) {
        client.scheduleIfNotExists(new TaskInstance<Void>(jobName, id), Instant.now());
    }

    void start(@Observes StartupEvent event, Instance<Job> jobs, MediaSweep sweep, Settings settings) {
        if (settings.role() == Role.WEB) {
            return;
        }
        List<Task<?>> tasks = jobs.stream().<Task<?>>map(this::task).toList();
        scheduler = Scheduler.create(database, tasks)
                .startTasks(List.of(sweeping(sweep)))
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

    private static RecurringTask<Void> sweeping(MediaSweep sweep) {
        return Tasks.recurring("sweep-media", FixedDelay.ofHours(1)).execute((instance, context) -> {
            try {
                sweep.run();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    private Task<Void> task(Job job) {
        return Tasks.custom(job.name(), Void.class)
                .onFailure(new FailureHandler.OnFailureRetryLater<>(RETRY_DELAY))
                .onDeadExecutionRevive()
                .execute((instance, context) ->
                        attempt(job, instance.getId(), context.getExecution().consecutiveFailures));
    }

    private CompletionHandler<Void> attempt(Job job, String id, int earlierFailures) {
        try {
            job.run(id);
        } catch (Exception e) {
            if (stopping) {
                return (complete, operations) -> operations.reschedule(complete, Instant.now());
            }
            if (earlierFailures + 1 < TRIES) {
                throw new IllegalStateException("Job " + job.name() + " failed, and will be tried again", e);
            }
            Log.errorf(e, "Job %s %s failed %d times", job.name(), id, TRIES);
            job.giveUp(id, e);
        }
        return new CompletionHandler.OnCompleteRemove<>();
    }
}

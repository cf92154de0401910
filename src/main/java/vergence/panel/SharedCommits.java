package vergence.panel;

import io.quarkus.logging.Log;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutorService;
import java.util.function.Function;
import java.util.function.Supplier;
import javax.sql.DataSource;
import vergence.platform.Problem;

/**
 * Takes the steps of all the participants who are waiting in one transaction, and answers them once it has committed.
 * A transaction each would spend most of a busy server's time on switching threads and flushing the log.
 *
 * <p>Only the ordinary case is taken here. Whatever else comes, and all of a transaction that fails, is done alone by
 * {@link ParticipantActions}. That is safe even if the commit did go through, since doing a step again changes nothing.
 */
@Singleton
class SharedCommits {
    private record Step<T>(
            List<TrialStore.Address> addresses,
            Function<List<TrialStore.Turn>, Optional<T>> together,
            Supplier<T> alone,
            CompletableFuture<T> answer) {}

    private final DataSource database;
    private final TrialStore turns;
    private final ExecutorService workers;
    private final BatchingThread<Step<?>> batches = new BatchingThread<>("shared-commits", this::takeAll);

    SharedCommits(DataSource database, TrialStore turns, ExecutorService workers) {
        this.database = database;
        this.turns = turns;
        this.workers = workers;
    }

    /**
     * @param addresses the trial that is to change, and any others of the same participant that are to be read
     * @param together changes the first turn and gives the answer, or is empty to leave the step to {@code alone}
     */
    <T> CompletionStage<T> take(
            List<TrialStore.Address> addresses,
            Function<List<TrialStore.Turn>, Optional<T>> together,
            Supplier<T> alone) {
        Step<T> step = new Step<>(addresses, together, alone, new CompletableFuture<>());
        batches.add(step);
        return step.answer();
    }

    private void takeAll(List<Step<?>> steps) {
        List<Runnable> answers;
        try {
            answers = Rows.promptly(database, connection -> commit(connection, steps));
        } catch (SQLException | RuntimeException e) {
            Log.warnf("A shared commit failed, so its %d steps are taken one by one: %s", steps.size(), e);
            answers = steps.stream().map(this::alone).toList();
        }
        answers.forEach(Runnable::run);
    }

    private List<Runnable> commit(Connection connection, List<Step<?>> steps) throws SQLException {
        connection.setAutoCommit(false);
        try {
            List<Runnable> answers = apply(connection, steps);
            connection.commit();
            return answers;
        } finally {
            // The pool would commit whatever is left open.
            connection.rollback();
        }
    }

    private List<Runnable> apply(Connection connection, List<Step<?>> steps) throws SQLException {
        Map<TrialStore.Address, TrialStore.Turn> locked = turns.lockFree(
                connection,
                steps.stream()
                        .flatMap(step -> step.addresses().stream())
                        .distinct()
                        .toList());
        Set<ParticipantLink> seen = new HashSet<>();
        List<TrialStore.Turn> changed = new ArrayList<>();
        List<Runnable> answers = new ArrayList<>();
        for (Step<?> step : steps) {
            List<TrialStore.Turn> own = step.addresses().stream()
                    .map(locked::get)
                    .filter(Objects::nonNull)
                    .toList();
            boolean first = seen.add(step.addresses().get(0).link());
            Optional<Runnable> answer =
                    first && own.size() == step.addresses().size() ? together(step, own) : Optional.empty();
            if (answer.isPresent()) {
                changed.add(own.get(0));
            }
            answers.add(answer.orElseGet(() -> alone(step)));
        }
        turns.storeAll(connection, changed);
        return answers;
    }

    private static <T> Optional<Runnable> together(Step<T> step, List<TrialStore.Turn> own) {
        // Taking up a place again needs the study's lock.
        if (own.get(0).participant().claim != AllocationLedger.Claim.HELD) {
            return Optional.empty();
        }
        try {
            ParticipantActions.noteAtWork(own.get(0));
            return step.together().apply(own).map(result -> () -> step.answer().complete(result));
        } catch (Problem refusal) {
            // Taken alone, the step is refused again, with nothing stored.
            return Optional.empty();
        }
    }

    private <T> Runnable alone(Step<T> step) {
        return () -> step.answer().completeAsync(step.alone(), workers);
    }

    @PreDestroy
    void stop() {
        batches.close();
    }
}

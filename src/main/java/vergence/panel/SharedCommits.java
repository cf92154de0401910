package vergence.panel;

import io.quarkus.logging.Log;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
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
            Function<List<TrialStore.LockedTrial>, Optional<T>> together,
            Supplier<T> alone,
            CompletableFuture<T> answer) {}

    private final PlainSql sql;
    private final TrialStore trials;
    private final ExecutorService workers;
    private final BatchingThread<Step<?>> batches = new BatchingThread<>(
            "shared-commits", this::takeAll, (step, cause) -> step.answer().completeExceptionally(cause));

    SharedCommits(PlainSql sql, TrialStore trials, ExecutorService workers) {
        this.sql = sql;
        this.trials = trials;
        this.workers = workers;
    }

    /**
     * @param addresses the trial that is to change, and any others of the same participant that are to be read
     * @param together changes the first trial and gives the answer, or is empty to leave the step to {@code alone}
     */
    <T> CompletionStage<T> take(
            List<TrialStore.Address> addresses,
            Function<List<TrialStore.LockedTrial>, Optional<T>> together,
            Supplier<T> alone) {
        Step<T> step = new Step<>(addresses, together, alone, new CompletableFuture<>());
        batches.add(step);
        return step.answer();
    }

    private void takeAll(List<Step<?>> steps) {
        List<Runnable> answers;
        try {
            answers = sql.commitPromptly(transaction -> apply(transaction, steps));
        } catch (SQLException | RuntimeException e) {
            Log.warnf("A shared commit failed, so its %d steps are taken one by one: %s", steps.size(), e);
            answers = steps.stream().map(this::alone).toList();
        }
        answers.forEach(Runnable::run);
    }

    private List<Runnable> apply(PlainSql transaction, List<Step<?>> steps) {
        Map<TrialStore.Address, TrialStore.LockedTrial> locked = trials.lockFree(
                transaction,
                steps.stream()
                        .flatMap(step -> step.addresses().stream())
                        .distinct()
                        .toList());
        Set<ParticipantLink> seen = new HashSet<>();
        List<TrialStore.LockedTrial> changed = new ArrayList<>();
        List<Runnable> answers = new ArrayList<>();
        for (Step<?> step : steps) {
            List<TrialStore.LockedTrial> own = step.addresses().stream()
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
        trials.store(transaction, changed);
        return answers;
    }

    private static <T> Optional<Runnable> together(Step<T> step, List<TrialStore.LockedTrial> own) {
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

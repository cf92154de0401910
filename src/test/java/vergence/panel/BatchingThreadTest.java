package vergence.panel;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class BatchingThreadTest {
    private static final Duration SOON = Duration.ofSeconds(30);

    private static BatchingThread<CompletableFuture<String>> start(Consumer<List<CompletableFuture<String>>> handler) {
        return new BatchingThread<>("test", handler, CompletableFuture::completeExceptionally);
    }

    private static CompletableFuture<String> send(BatchingThread<CompletableFuture<String>> thread) {
        var request = new CompletableFuture<String>();
        thread.add(request);
        return request;
    }

    @Test
    void anErrorFailsItsRequestsAndTheNextAreServed() {
        var first = new AtomicBoolean(true);
        try (var thread = start(batch -> {
            if (first.getAndSet(false)) {
                throw new OutOfMemoryError("planted");
            }
            batch.forEach(request -> request.complete("done"));
        })) {
            assertThat(send(thread)).failsWithin(SOON).withThrowableThat().withMessageContaining("planted");
            assertThat(send(thread)).succeedsWithin(SOON).isEqualTo("done");
        }
    }

    @Test
    void closingFailsWhatStillWaitsAndWhatComesLater() {
        var busy = new CompletableFuture<String>();
        var release = new CompletableFuture<String>();
        var thread = start(batch -> {
            busy.complete("busy");
            release.join();
        });
        thread.add(new CompletableFuture<>());
        busy.join();
        CompletableFuture<String> queued = send(thread);
        thread.close();
        assertThat(queued).isCompletedExceptionally();
        assertThat(send(thread)).isCompletedExceptionally();
        release.complete("go");
    }
}

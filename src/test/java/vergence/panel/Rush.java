package vergence.panel;

import io.restassured.response.Response;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntFunction;

/** Sends numbered requests at the same moment. The answers come in no particular order. */
final class Rush {
    private Rush() {}

    static List<Response> atOnce(int count, IntFunction<Response> request) throws Exception {
        CyclicBarrier start = new CyclicBarrier(count);
        Callable<Response> task = () -> request.apply(start.await());
        ExecutorService threads = Executors.newFixedThreadPool(count);
        try {
            List<Response> responses = new ArrayList<>();
            for (Future<Response> response : threads.invokeAll(Collections.nCopies(count, task))) {
                responses.add(response.get());
            }
            return responses;
        } finally {
            threads.shutdownNow();
        }
    }
}

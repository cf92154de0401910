package vergence.panel;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import vergence.testing.Server;

/**
 * Simulated participants who arrive by id, many at once, at a study that closes itself. Every fifth leaves midway and
 * every twentieth gives one score throughout. One in ten changes browser midway, and one in ten tries a second time.
 */
public final class SimulatedCrowd {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Duration WAIT_FOR_A_PLACE = Duration.ofSeconds(2);
    private static final Duration WAIT_WHILE_BUSY = Duration.ofMillis(500);
    private static final Duration LONGEST_RUN = Duration.ofMinutes(20);

    private record Reply(int status, JsonNode body) {
        JsonNode state() {
            if (status != 200) {
                throw new IllegalStateException("The server answered " + status + ": " + body);
            }
            return body;
        }

        boolean refuses(String words) {
            return status == 409 && body.path("error").asText().contains(words);
        }
    }

    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final String sessions;
    private final AtomicInteger arrivals = new AtomicInteger();
    private final AtomicInteger secondAttemptsRefused = new AtomicInteger();
    private final AtomicInteger busyAnswers = new AtomicInteger();
    private final long giveUpAt = System.nanoTime() + LONGEST_RUN.toNanos();

    public SimulatedCrowd(Server server, String slug) {
        sessions = server.url("/s/" + slug + "/sessions/");
    }

    public int secondAttemptsRefused() {
        return secondAttemptsRefused.get();
    }

    public int busyAnswers() {
        return busyAnswers.get();
    }

    public void runUntilClosed(int atOnce) throws InterruptedException, ExecutionException {
        Callable<Integer> seat = () -> {
            int served = 0;
            while (takePart(arrivals.incrementAndGet())) {
                served++;
            }
            return served;
        };
        ExecutorService threads = Executors.newFixedThreadPool(atOnce);
        try {
            for (Future<Integer> done : threads.invokeAll(Collections.nCopies(atOnce, seat))) {
                done.get();
            }
        } finally {
            threads.shutdownNow();
        }
    }

    /** Returns false if the study has closed. */
    private boolean takePart(int person) throws IOException, InterruptedException {
        String key = UUID.randomUUID().toString();
        Reply joined = join(key, person);
        for (; joined.refuses("Every place"); joined = join(key, person)) {
            if (System.nanoTime() > giveUpAt) {
                throw new IllegalStateException("The study is full, and has not closed in " + LONGEST_RUN);
            }
            Thread.sleep(WAIT_FOR_A_PLACE.toMillis());
        }
        if (joined.refuses("closed")) {
            return false;
        }
        joined.state();
        SplittableRandom random = new SplittableRandom(person);
        JsonNode state = put(key + "/display", Map.of("display", "anaglyph")).state();
        int turningPoint = random.nextInt(1, Math.max(2, state.at("/trial/of").asInt()));
        while (state.path("step").asText().equals("trial")) {
            int position = state.at("/trial/position").asInt();
            if (position == turningPoint && person % 5 == 0) {
                return true;
            }
            if (position == turningPoint && person % 10 == 1) {
                key = UUID.randomUUID().toString();
                join(key, person).state();
            }
            Thread.sleep((long) Math.ceil(state.at("/trial/seconds").asDouble() * 1000));
            Map<String, Integer> scores = new HashMap<>();
            state.path("scales")
                    .forEach(scale ->
                            scores.put(scale.path("name").asText(), person % 20 == 7 ? 50 : random.nextInt(101)));
            state = put(key + "/trials/" + position, Map.of("scores", scores)).state();
        }
        if (person % 10 == 3 && join(UUID.randomUUID().toString(), person).status() == 403) {
            secondAttemptsRefused.incrementAndGet();
        }
        return true;
    }

    private Reply join(String key, int person) throws IOException, InterruptedException {
        return put(key, Map.of("consent", true, "query", Map.of("id", "simulated-" + person)));
    }

    /** Sends it again while the server is too busy, as the participant's page does. */
    private Reply put(String path, Object body) throws IOException, InterruptedException {
        Reply reply = send(path, body);
        while (reply.status() == 503 && System.nanoTime() < giveUpAt) {
            busyAnswers.incrementAndGet();
            Thread.sleep(WAIT_WHILE_BUSY.toMillis());
            reply = send(path, body);
        }
        return reply;
    }

    private Reply send(String path, Object body) throws IOException, InterruptedException {
        HttpResponse<String> response = client.send(
                HttpRequest.newBuilder(URI.create(sessions + path))
                        .header("Content-Type", "application/json")
                        .PUT(HttpRequest.BodyPublishers.ofString(JSON.writeValueAsString(body)))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
        return new Reply(response.statusCode(), JSON.readTree(response.body()));
    }
}

package vergence.platform;

import io.quarkus.logging.Log;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.ws.rs.container.ContainerResponseContext;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import org.jboss.resteasy.reactive.server.ServerResponseFilter;

/**
 * Answers 503 while the database is silent: to every new request, and to the participants who are already waiting. It
 * cuts off no statement, as a pooler with no connection free is silent too. A participant's step may therefore still
 * be stored, which is safe, since their page repeats it and doing a step again changes nothing.
 */
@Singleton
class OutageGate {
    /** Signing in needs the database. */
    private static final int BEFORE_AUTHENTICATION = 900;

    private static final int UNAVAILABLE = 503;
    private static final String READINESS = "/q/health/ready";
    private static final String WAITER = "vergence.waiter";

    private enum Answerer {
        NOBODY,
        ROUTE,
        GATE
    }

    /** A request for readiness or from a participant, and who came first to answer it. */
    private record Waiter(RoutingContext request, AtomicReference<Answerer> answerer) {
        boolean isAnsweredBy(Answerer claimant) {
            return answerer.updateAndGet(first -> first == Answerer.NOBODY ? claimant : first) == claimant;
        }
    }

    private final Set<Waiter> waiting = ConcurrentHashMap.newKeySet();

    private volatile boolean closed;

    void register(@Observes Filters filters) {
        filters.register(this::admit, BEFORE_AUTHENTICATION);
    }

    void open() {
        if (closed) {
            closed = false;
            Log.info("Requests are let through to the database again.");
        }
    }

    void close() {
        if (!closed) {
            closed = true;
            Log.warn("The database does not answer. Requests get status 503 until it does.");
        }
        for (Waiter waiter : List.copyOf(waiting)) {
            if (waiting.remove(waiter) && waiter.isAnsweredBy(Answerer.GATE)) {
                refuseWaiting(waiter.request());
            }
        }
    }

    private void admit(RoutingContext request) {
        String path = request.normalizedPath();
        // The readiness checks run on worker threads, which may all be waiting for the database.
        boolean readiness = path.equals(READINESS);
        if (closed && (readiness || !(path.startsWith("/static/") || path.startsWith("/q/health")))) {
            refuse(request);
            return;
        }
        if (readiness || path.startsWith("/s/")) {
            Waiter waiter = new Waiter(request, new AtomicReference<>(Answerer.NOBODY));
            waiting.add(waiter);
            request.put(WAITER, waiter).addEndHandler(ended -> waiting.remove(waiter));
        }
        request.next();
    }

    private static void refuse(RoutingContext request) {
        if (!request.normalizedPath().equals(READINESS)) {
            RequestGuard.refuse(request, Faults.noDatabase());
            return;
        }
        JsonObject check = JsonObject.of("name", DatabaseWatch.CHECK_NAME, "status", "DOWN");
        request.response()
                .setStatusCode(UNAVAILABLE)
                .putHeader(HttpHeaders.CONTENT_TYPE, "application/json")
                .end(JsonObject.of("status", "DOWN", "checks", JsonArray.of(check))
                        .encode());
    }

    private static void refuseWaiting(RoutingContext request) {
        try {
            refuse(request);
        } catch (IllegalStateException ended) {
            Log.debug("A request ended just as it was being refused", ended);
        }
    }

    /** Keeps a route's own answer from following, or mixing with, the one that it was given here. */
    @ServerResponseFilter
    void yieldIfRefused(RoutingContext request, ContainerResponseContext response) {
        Waiter waiter = request.get(WAITER);
        if (waiter != null && !waiter.isAnsweredBy(Answerer.ROUTE)) {
            response.setStatus(UNAVAILABLE);
            response.setEntity(null);
        }
    }
}

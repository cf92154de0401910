package vergence.admin.guards;

import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;

/** Keeps what a researcher sees out of every cache, so that it is gone when they sign out and never shown stale. */
@Singleton
class NoCaching {
    /** Before anything can answer, so that refusals are covered too. */
    private static final int FIRST = 2000;

    void register(@Observes Filters filters) {
        filters.register(NoCaching::mark, FIRST);
    }

    private static void mark(RoutingContext context) {
        String path = context.normalizedPath();
        if (!path.startsWith("/s/") && !path.startsWith("/static/")) {
            context.addHeadersEndHandler(
                    unused -> context.response().headers().set(HttpHeaders.CACHE_CONTROL, "no-store"));
        }
        context.next();
    }
}

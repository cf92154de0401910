package vergence.platform;

import io.quarkus.vertx.http.runtime.VertxHttpRecorder;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import java.util.Set;
import java.util.regex.Pattern;

/** Refuses forged and oversized requests before anything reads them. */
class RequestGuard {
    private static final int BEFORE_AUTHENTICATION = 1000;
    private static final long MAX_BODY_BYTES = 1024 * 1024;
    private static final Pattern UPLOAD_ROUTE = Pattern.compile("/(api|admin)/.*/files");
    private static final Set<HttpMethod> READ_ONLY = Set.of(HttpMethod.GET, HttpMethod.HEAD, HttpMethod.OPTIONS);

    void register(@Observes Filters filters) {
        filters.register(RequestGuard::check, BEFORE_AUTHENTICATION);
    }

    private static void check(RoutingContext context) {
        HttpServerRequest request = context.request();
        if (!READ_ONLY.contains(request.method()) && comesFromAnotherSite(request)) {
            refuse(context, 403, "This request came from another site's page, so it was refused.");
            return;
        }
        if (!UPLOAD_ROUTE.matcher(context.normalizedPath()).matches()) {
            String length = request.getHeader(HttpHeaders.CONTENT_LENGTH);
            if (length != null && Long.parseLong(length) > MAX_BODY_BYTES) {
                refuse(context, 413, "The request is larger than 1 MB.");
                return;
            }
            // Holds a chunked body, which states no length, to the same limit as it is read.
            context.put(VertxHttpRecorder.MAX_REQUEST_SIZE_KEY, MAX_BODY_BYTES);
        }
        context.next();
    }

    /**
     * Browsers say where a request came from and pages cannot alter that, so this covers forms, JSON and streamed
     * uploads alike, with no token to forget. Scripts send neither header, and hold no cookie to abuse.
     */
    private static boolean comesFromAnotherSite(HttpServerRequest request) {
        String site = request.getHeader("Sec-Fetch-Site");
        if (site != null) {
            return !site.equals("same-origin") && !site.equals("none");
        }
        String origin = request.getHeader(HttpHeaders.ORIGIN);
        return origin != null && !origin.endsWith("://" + request.getHeader(HttpHeaders.HOST));
    }

    private static void refuse(RoutingContext context, int status, String message) {
        context.response()
                .setStatusCode(status)
                .putHeader(HttpHeaders.CONTENT_TYPE, "application/json")
                .putHeader(HttpHeaders.CONNECTION, "close")
                .end(JsonObject.of("error", message).encode());
    }
}

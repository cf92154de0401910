package vergence.platform;

import io.quarkus.vertx.http.runtime.VertxHttpRecorder;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Refuses forged, oversized and too frequent requests before anything reads them. */
@Singleton
class RequestGuard {
    private static final int BEFORE_AUTHENTICATION = 1000;
    private static final long MAX_BODY_BYTES = 1024 * 1024;
    private static final Pattern UPLOAD_ROUTE = Pattern.compile("/(api|admin)/.*/files");
    private static final Set<HttpMethod> READ_ONLY = Set.of(HttpMethod.GET, HttpMethod.HEAD, HttpMethod.OPTIONS);

    private static final Pattern JOIN_ROUTE = Pattern.compile("/s/[^/]+/sessions/[^/]+(/arrival)?/?");

    /** An arrival tries an id or an invitation, but also comes with every reload. */
    private static final int ARRIVALS_PER_JOIN = 10;

    private final Role role;
    private final RateLimit joins;
    private final RateLimit arrivals;

    RequestGuard(Settings settings) {
        role = settings.role();
        joins = new RateLimit(settings.joinsPerAddress());
        arrivals = new RateLimit(ARRIVALS_PER_JOIN * settings.joinsPerAddress());
    }

    void register(@Observes Filters filters) {
        filters.register(this::check, BEFORE_AUTHENTICATION);
    }

    private void check(RoutingContext context) {
        HttpServerRequest request = context.request();
        if (role == Role.WORKER && !context.normalizedPath().startsWith("/q/")) {
            refuse(context, Problem.notFound("This is a worker, which serves no pages."));
            return;
        }
        if (joinsTooOften(context)) {
            refuse(
                    context,
                    Problem.tooMany("Too many people joined from your network just now. Try again in ten minutes."));
            return;
        }
        if (!READ_ONLY.contains(request.method()) && comesFromAnotherSite(request)) {
            refuse(context, Problem.forbidden("This request came from another site's page, so it was refused."));
            return;
        }
        if (!UPLOAD_ROUTE.matcher(context.normalizedPath()).matches()) {
            String length = request.getHeader(HttpHeaders.CONTENT_LENGTH);
            if (length != null && Long.parseLong(length) > MAX_BODY_BYTES) {
                refuse(context, Problem.tooLarge("The request is larger than 1 MB."));
                return;
            }
            // Holds a chunked body, which states no length, to the same limit as it is read.
            context.put(VertxHttpRecorder.MAX_REQUEST_SIZE_KEY, MAX_BODY_BYTES);
        }
        context.next();
    }

    private boolean joinsTooOften(RoutingContext context) {
        if (!context.request().method().equals(HttpMethod.PUT)) {
            return false;
        }
        // Routing ignores ";x" after a segment, so the limit must too.
        String path = context.normalizedPath();
        Matcher route = JOIN_ROUTE.matcher(path.contains(";") ? path.replaceAll(";[^/]*", "") : path);
        if (!route.matches()) {
            return false;
        }
        RateLimit limit = route.group(1) == null ? joins : arrivals;
        String address = context.request().remoteAddress().host();
        boolean reached = limit.reached(address);
        limit.count(address);
        return reached;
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

    static void refuse(RoutingContext context, Problem problem) {
        boolean page = ProblemResponses.wantsPage(context.request().getHeader(HttpHeaders.ACCEPT));
        context.response()
                .setStatusCode(problem.status())
                .putHeader(HttpHeaders.CONTENT_TYPE, page ? ProblemResponses.PAGE_TYPE : "application/json")
                .putHeader(HttpHeaders.CONNECTION, "close")
                .end(
                        page
                                ? ProblemResponses.Templates.problem(problem.getMessage())
                                        .render()
                                : JsonObject.of("error", problem.getMessage()).encode());
    }
}

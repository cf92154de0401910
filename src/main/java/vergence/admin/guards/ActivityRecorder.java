package vergence.admin.guards;

import io.quarkus.logging.Log;
import io.quarkus.runtime.BlockingOperationControl;
import io.quarkus.security.identity.SecurityIdentity;
import io.smallrye.mutiny.infrastructure.Infrastructure;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.UriInfo;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.server.ServerResponseFilter;
import vergence.admin.studies.StudyJson;
import vergence.platform.ActivityLog;

/** Logs each change, download and read through the API that succeeds. Views of pages are left out. */
class ActivityRecorder {
    private final ActivityLog log;
    private final SecurityIdentity identity;

    ActivityRecorder(ActivityLog log, SecurityIdentity identity) {
        this.log = log;
        this.identity = identity;
    }

    @ServerResponseFilter
    void record(
            ContainerRequestContext request, ContainerResponseContext response, UriInfo address, ResourceInfo route) {
        if (response.getStatus() >= 400 || !StudyGate.isForResearchers(route)) {
            return;
        }
        String path = address.getPath();
        boolean reads = request.getMethod().equals("GET") || request.getMethod().equals("HEAD");
        boolean download = response.getHeaders().containsKey(HttpHeaders.CONTENT_DISPOSITION);
        if ((reads && !download && !path.startsWith("/api")) || path.startsWith("/api/planning")) {
            return;
        }
        Operation operation = route.getResourceMethod().getAnnotation(Operation.class);
        String summary = operation != null ? operation.summary() : "Download";
        String named = address.getPathParameters().getFirst("slug");
        String answered = response.getEntity() instanceof StudyJson study ? study.slug() : null;
        String piloted = (String) request.getProperty(StudyGate.PILOTED);
        String line = request.getMethod() + " " + target(address);
        boolean repeats = (reads && !download) || request.getHeaderString("Content-Range") != null;
        String account = identity.getPrincipal().getName();
        write(() -> log.record(account, named == null ? answered : named, piloted, line, summary, repeats));
        if (named != null && answered != null && !answered.equals(named)) {
            // A clone can be shared with other people, who must not learn its original's link from this.
            write(() ->
                    log.record(account, answered, line.replace(named, "…"), "Made as a copy of another study", false));
        }
    }

    /** With the parameters that say which file or clip is meant, so that two changes never look like one repeated. */
    private static String target(UriInfo address) {
        // Erasing a participant must leave no trace of them, here either.
        String pseudonym = address.getPathParameters().getFirst("pseudonym");
        String path = pseudonym == null ? address.getPath() : address.getPath().replace("/" + pseudonym, "/…");
        String query = Stream.of("path", "source", "condition")
                .filter(address.getQueryParameters()::containsKey)
                .map(name -> name + "=" + address.getQueryParameters().getFirst(name))
                .collect(Collectors.joining("&"));
        return query.isEmpty() ? path : path + "?" + query;
    }

    /** The change is already committed, so a failure here must not report it as refused. */
    private static void write(Runnable entry) {
        if (!BlockingOperationControl.isBlockingAllowed()) {
            Infrastructure.getDefaultWorkerPool().execute(() -> write(entry));
            return;
        }
        try {
            entry.run();
        } catch (RuntimeException e) {
            Log.error("An entry could not be written to the activity log", e);
        }
    }
}

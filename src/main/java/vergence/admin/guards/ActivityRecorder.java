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
        String summary = operation != null ? operation.summary() : download ? "Download" : "";
        String study = response.getEntity() instanceof StudyJson created
                        && !address.getPathParameters().containsKey("slug")
                ? created.slug()
                : address.getPathParameters().getFirst("slug");
        // Erasing a participant must leave no trace of them, here either.
        String pseudonym = address.getPathParameters().getFirst("pseudonym");
        String line = request.getMethod() + " " + (pseudonym == null ? path : path.replace("/" + pseudonym, "/…"));
        boolean repeats = (reads && !download) || path.endsWith("/files");
        String account = identity.getPrincipal().getName();
        write(() -> log.record(account, study, line, summary, repeats));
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

package vergence.admin;

import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;

final class Redirects {
    private Redirects() {}

    /** Relative, since behind a proxy the server's own idea of its scheme and host may be wrong. */
    static Response to(String path) {
        return Response.status(Response.Status.SEE_OTHER)
                .header(HttpHeaders.LOCATION, path)
                .build();
    }
}

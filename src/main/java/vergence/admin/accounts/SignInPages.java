package vergence.admin.accounts;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.jboss.resteasy.reactive.RestCookie;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.RestQuery;
import vergence.platform.SignIns;

@Path("/")
public class SignInPages {
    @CheckedTemplate(basePath = "admin", defaultName = CheckedTemplate.HYPHENATED_ELEMENT_NAME)
    static class Templates {
        private Templates() {}

        static native TemplateInstance signIn(boolean failed, String next);
    }

    private final SignIns signIns;

    public SignInPages(SignIns signIns) {
        this.signIns = signIns;
    }

    @GET
    public Response home() {
        return redirect("/admin").build();
    }

    @GET
    @Path("login")
    @Produces(MediaType.TEXT_HTML)
    public TemplateInstance form(@RestQuery @DefaultValue("") String next) {
        return Templates.signIn(false, next);
    }

    @POST
    @Path("login")
    @Produces(MediaType.TEXT_HTML)
    public Response signIn(
            @RestForm @DefaultValue("") String username,
            @RestForm @DefaultValue("") String password,
            @RestForm @DefaultValue("") String next,
            HttpServerRequest request) {
        // Anything else could send the researcher on to another site.
        String landing = next.matches("/admin(/[\\w./%?=&+-]*)?") ? next : "/admin";
        return signIns.begin(username, password, request.remoteAddress().host())
                .map(secret -> redirect(landing).header(HttpHeaders.SET_COOKIE, cookie(secret, request)))
                .orElseGet(() -> Response.status(Response.Status.FORBIDDEN)
                        .entity(Templates.signIn(true, next).render()))
                .build();
    }

    @POST
    @Path("logout")
    public Response signOut(@RestCookie(SignIns.COOKIE) @DefaultValue("") String secret, HttpServerRequest request) {
        signIns.end(secret);
        return redirect("/login")
                .header(HttpHeaders.SET_COOKIE, cookie("", request) + "; Max-Age=0")
                .build();
    }

    private static String cookie(String secret, HttpServerRequest request) {
        return SignIns.COOKIE + "=" + secret + "; Path=/; HttpOnly; SameSite=Lax" + (request.isSSL() ? "; Secure" : "");
    }

    /** Relative, since behind a proxy the server's own idea of its scheme and host may be wrong. */
    private static Response.ResponseBuilder redirect(String path) {
        return Response.status(Response.Status.SEE_OTHER).header(HttpHeaders.LOCATION, path);
    }
}

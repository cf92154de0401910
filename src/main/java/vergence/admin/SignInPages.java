package vergence.admin;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.quarkus.vertx.http.runtime.security.FormAuthenticationMechanism;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.jboss.resteasy.reactive.RestQuery;

/** Quarkus's form authentication takes the POST to /login. */
@Path("/")
class SignInPages {
    @CheckedTemplate(basePath = "admin", defaultName = CheckedTemplate.HYPHENATED_ELEMENT_NAME)
    static class Templates {
        private Templates() {}

        static native TemplateInstance signIn(boolean failed);
    }

    @GET
    public Response home() {
        return Redirects.to("/admin");
    }

    @GET
    @Path("login")
    @Produces(MediaType.TEXT_HTML)
    public TemplateInstance form(@RestQuery boolean failed) {
        return Templates.signIn(failed);
    }

    @POST
    @Path("logout")
    public Response signOut(RoutingContext context) {
        FormAuthenticationMechanism.logout(context);
        return Redirects.to("/login");
    }
}

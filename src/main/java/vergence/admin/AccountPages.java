package vergence.admin;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.quarkus.security.identity.SecurityIdentity;
import io.smallrye.common.annotation.Blocking;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import vergence.platform.ApiTokens;

@Path("/admin/account")
@Produces(MediaType.TEXT_HTML)
@Blocking
class AccountPages {
    @CheckedTemplate(basePath = "admin")
    static class Templates {
        private Templates() {}

        static native TemplateInstance account(List<ApiTokens.Listed> tokens);

        static native TemplateInstance tokens(List<ApiTokens.Listed> tokens);
    }

    private final ApiTokens tokens;
    private final SecurityIdentity identity;

    AccountPages(ApiTokens tokens, SecurityIdentity identity) {
        this.tokens = tokens;
        this.identity = identity;
    }

    @GET
    public TemplateInstance account() {
        return Templates.account(tokens.of(identity.getPrincipal().getName()));
    }

    @GET
    @Path("tokens")
    public TemplateInstance tokens() {
        return Templates.tokens(tokens.of(identity.getPrincipal().getName()));
    }
}

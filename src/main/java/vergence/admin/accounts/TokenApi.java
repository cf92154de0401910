package vergence.admin.accounts;

import io.quarkus.security.identity.SecurityIdentity;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;
import vergence.platform.ApiTokens;
import vergence.platform.Authentication;

@Path("/api/tokens")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Account")
class TokenApi {
    record NewToken(@Nullable String name) {}

    private final ApiTokens tokens;
    private final SecurityIdentity identity;

    TokenApi(ApiTokens tokens, SecurityIdentity identity) {
        this.tokens = tokens;
        this.identity = identity;
    }

    @GET
    @Operation(summary = "List your API tokens")
    public List<ApiTokens.Listed> list() {
        return tokens.of(identity.getPrincipal().getName());
    }

    @POST
    @ResponseStatus(201)
    @Operation(summary = "Create an API token. Needs a password, not a token")
    public ApiTokens.Created create(@Nullable NewToken request) {
        Authentication.refuseToken(identity);
        return tokens.create(identity.getPrincipal().getName(), request == null ? null : request.name());
    }

    @DELETE
    @Path("{id}")
    @Operation(summary = "Revoke an API token")
    public void revoke(long id) {
        tokens.revoke(identity.getPrincipal().getName(), id);
    }
}

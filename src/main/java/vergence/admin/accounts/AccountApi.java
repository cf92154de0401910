package vergence.admin.accounts;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.quarkus.security.identity.SecurityIdentity;
import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import vergence.platform.Accounts;
import vergence.platform.ActivityLog;
import vergence.platform.Authentication;
import vergence.platform.Problem;
import vergence.platform.SignIns;

@Path("/api/accounts")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Account")
class AccountApi {
    static final String NEWEST = "" + Long.MAX_VALUE;

    record NewAccount(@Nullable String name, boolean admin) {}

    record PasswordChange(
            @Nullable String current,
            @JsonProperty("new") @Nullable String wanted) {}

    private final Accounts accounts;
    private final SignIns signIns;
    private final ActivityLog activity;
    private final SecurityIdentity identity;

    AccountApi(Accounts accounts, SignIns signIns, ActivityLog activity, SecurityIdentity identity) {
        this.accounts = accounts;
        this.signIns = signIns;
        this.activity = activity;
        this.identity = identity;
    }

    @PUT
    @Path("me/password")
    @Operation(summary = "Change your password, which signs you out everywhere")
    public void changePassword(@Nullable PasswordChange change, HttpServerRequest request) {
        if (change == null || change.current() == null || change.wanted() == null) {
            throw Problem.invalid("Give the 'current' and the 'new' password.");
        }
        String name = identity.getPrincipal().getName();
        if (!signIns.isPassword(name, change.current(), request.remoteAddress().host())) {
            throw Problem.forbidden("That is not your current password.");
        }
        accounts.changePassword(name, change.wanted());
    }

    @GET
    @Path("me/activity")
    @Operation(summary = "Your own activity, or for an administrator everyone's, newest first")
    public List<ActivityLog.Entry> activity(@RestQuery @DefaultValue(NEWEST) long before) {
        return activity.ofAccount(
                identity.hasRole(Accounts.ADMIN_ROLE)
                        ? null
                        : identity.getPrincipal().getName(),
                before);
    }

    @GET
    @Operation(summary = "List the accounts")
    public List<Accounts.Listed> list() {
        requireAdministrator();
        return accounts.all();
    }

    @POST
    @ResponseStatus(201)
    @Operation(summary = "Create an account with a generated password")
    public Accounts.Credentials create(@Nullable NewAccount wanted) {
        requireAdministrator();
        if (wanted == null || wanted.name() == null) {
            throw Problem.invalid("Give the account a name.");
        }
        return accounts.create(wanted.name(), wanted.admin());
    }

    @POST
    @Path("{name}/reset")
    @Operation(summary = "Give an account a new password, enable it, and revoke its tokens")
    public Accounts.Credentials reset(String name) {
        requireAdministratorOfAnother(name);
        return accounts.resetPassword(name);
    }

    @POST
    @Path("{name}/disable")
    @Operation(summary = "Lock an account out")
    public void disable(String name) {
        requireAdministratorOfAnother(name);
        accounts.disable(name);
    }

    private void requireAdministrator() {
        if (!identity.hasRole(Accounts.ADMIN_ROLE)) {
            throw Problem.forbidden("Only an administrator can manage accounts.");
        }
        Authentication.refuseToken(identity);
    }

    private void requireAdministratorOfAnother(String name) {
        requireAdministrator();
        if (name.equals(identity.getPrincipal().getName())) {
            throw Problem.conflict("You would lock yourself out. Change your password instead.");
        }
    }
}

package vergence.admin.accounts;

import io.quarkus.security.identity.SecurityIdentity;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestQuery;
import vergence.platform.ActivityLog;
import vergence.platform.Authentication;
import vergence.study.Members;

@Path("/api/studies")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Sharing")
class SharingApi {
    private final Members members;
    private final ActivityLog activity;
    private final SecurityIdentity identity;

    SharingApi(Members members, ActivityLog activity, SecurityIdentity identity) {
        this.members = members;
        this.activity = activity;
        this.identity = identity;
    }

    @GET
    @Path("{slug}/members")
    @Operation(summary = "Who can work on a study")
    public List<Members.Member> list(String slug) {
        return members.of(slug);
    }

    @PUT
    @Path("{slug}/members/{name}")
    @Operation(summary = "Share a study")
    public void share(String slug, String name) {
        members.requireOwner(slug, identity.getPrincipal().getName());
        Authentication.refuseToken(identity);
        members.share(slug, name);
    }

    @DELETE
    @Path("{slug}/members/{name}")
    @Operation(summary = "Stop sharing a study")
    public void unshare(String slug, String name) {
        members.requireOwner(slug, identity.getPrincipal().getName());
        members.unshare(slug, name);
    }

    @GET
    @Path("{slug}/activity")
    @Operation(summary = "Who changed or downloaded what in a study, newest first")
    public List<ActivityLog.Entry> activity(String slug, @RestQuery @DefaultValue(AccountApi.NEWEST) long before) {
        return activity.ofStudy(slug, before);
    }
}

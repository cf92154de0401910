package vergence.admin.guards;

import io.quarkus.security.identity.SecurityIdentity;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.UriInfo;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;
import vergence.admin.accounts.SignInPages;
import vergence.study.Members;

/** Lets only a study's members through to any researcher's route that names it, so no route has to remember to. */
class StudyGate {
    private final Members members;
    private final SecurityIdentity identity;

    StudyGate(Members members, SecurityIdentity identity) {
        this.members = members;
        this.identity = identity;
    }

    @ServerRequestFilter
    void admitMembers(UriInfo address, ResourceInfo route) {
        if (isForResearchers(route)) {
            String slug = address.getPathParameters().getFirst("slug");
            if (slug != null) {
                members.require(slug, identity.getPrincipal().getName());
            }
        }
    }

    /** By the class that answers and not by the path, which can be spelled in many ways. */
    static boolean isForResearchers(ResourceInfo route) {
        Class<?> resource = route.getResourceClass();
        return resource != null
                && resource != SignInPages.class
                && !resource.getPackageName().startsWith("vergence.panel");
    }
}

package vergence.admin.guards;

import io.quarkus.security.identity.SecurityIdentity;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.UriInfo;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;
import vergence.admin.accounts.SignInPages;
import vergence.admin.studies.DeletedStudyApi;
import vergence.study.DeletedStudies;
import vergence.study.Members;
import vergence.study.Studies;

/** Lets only a study's members through to any researcher's route that names it, so no route has to remember to. */
class StudyGate {
    /** The request property that holds the slug of a pilot's study. The route may purge the row that tells it. */
    static final String PILOTED = "vergence.piloted";

    private final Members members;
    private final Studies studies;
    private final DeletedStudies deleted;
    private final SecurityIdentity identity;

    StudyGate(Members members, Studies studies, DeletedStudies deleted, SecurityIdentity identity) {
        this.members = members;
        this.studies = studies;
        this.deleted = deleted;
        this.identity = identity;
    }

    @ServerRequestFilter
    void admitMembers(ContainerRequestContext request, UriInfo address, ResourceInfo route) {
        String slug = isForResearchers(route) ? address.getPathParameters().getFirst("slug") : null;
        if (slug == null) {
            return;
        }
        String account = identity.getPrincipal().getName();
        if (route.getResourceClass() == DeletedStudyApi.class) {
            deleted.requireOwner(slug, account);
        } else {
            members.require(slug, account);
        }
        studies.originalSlugOf(slug).ifPresent(original -> request.setProperty(PILOTED, original));
    }

    /** By the class that answers and not by the path, which can be spelled in many ways. */
    static boolean isForResearchers(ResourceInfo route) {
        Class<?> resource = route.getResourceClass();
        return resource != null
                && resource != SignInPages.class
                && !resource.getPackageName().startsWith("vergence.panel");
    }
}

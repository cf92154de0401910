package vergence.admin.studies;

import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.SecurityContext;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import vergence.study.DeletedStudies;

/** The only routes that see a deleted study. They are its owner's alone. */
@Path("/api/deleted-studies")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Studies")
public class DeletedStudyApi {
    private final DeletedStudies deleted;
    private final Deletions deletions;
    private final Overviews overviews;

    DeletedStudyApi(DeletedStudies deleted, Deletions deletions, Overviews overviews) {
        this.deleted = deleted;
        this.deletions = deletions;
        this.overviews = overviews;
    }

    @GET
    @Operation(summary = "List the studies and pilots that you deleted and can still restore")
    public List<Deletions.Deleted> list(SecurityContext caller) {
        return deletions.restorableBy(caller.getUserPrincipal().getName());
    }

    @POST
    @Path("{slug}/restore")
    @Operation(summary = "Restore a deleted study")
    public StudyJson restore(String slug) {
        return overviews.json(deleted.restore(slug));
    }

    @DELETE
    @Path("{slug}")
    @Operation(summary = "Purge a deleted study for good")
    public void purge(String slug) {
        deleted.purge(slug);
    }
}

package vergence.admin.studies;

import io.quarkus.security.identity.SecurityIdentity;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestQuery;
import vergence.admin.SafeguardQuery;
import vergence.admin.downloads.Attachments;
import vergence.study.Design;
import vergence.study.Drafts;
import vergence.study.Shelving;
import vergence.study.Studies;
import vergence.study.Study;
import vergence.study.StudyFile;

/** Studies, for scripts and for the admin pages. A design is sent as a study file, in YAML or JSON. */
@Path("/api/studies")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Studies")
class StudyApi {
    private static final String FILE_NAME = "The study file";

    private final Studies studies;
    private final Drafts drafts;
    private final Shelving shelving;
    private final Overviews overviews;
    private final Deletions deletions;
    private final SecurityIdentity identity;

    StudyApi(
            Studies studies,
            Drafts drafts,
            Shelving shelving,
            Overviews overviews,
            Deletions deletions,
            SecurityIdentity identity) {
        this.deletions = deletions;
        this.identity = identity;
        this.studies = studies;
        this.drafts = drafts;
        this.shelving = shelving;
        this.overviews = overviews;
    }

    @GET
    @Operation(summary = "List your studies, archived ones too")
    public List<StudyJson> list() {
        return studies.visibleTo(identity.getPrincipal().getName()).stream()
                .map(overviews::json)
                .toList();
    }

    @POST
    @ResponseStatus(201)
    @Operation(summary = "Create a draft from a study file")
    public StudyJson create(@RestQuery("as_written") boolean asWritten, InputStream studyFile) throws IOException {
        String owner = identity.getPrincipal().getName();
        return overviews.json(
                asWritten
                        ? studies.createAsWritten(FILE_NAME, studyFile.readAllBytes(), owner)
                        : studies.create(design(studyFile), owner));
    }

    @GET
    @Path("{slug}")
    @Operation(summary = "A study's design, state and progress")
    public StudyJson get(String slug) {
        return overviews.json(studies.get(slug));
    }

    @GET
    @Path("{slug}/deletion")
    @Operation(summary = "See what would go if the study were deleted")
    public Deletions.Deletion deletion(String slug) {
        return deletions.of(studies.get(slug));
    }

    @DELETE
    @Path("{slug}")
    @Operation(summary = "Delete a study that is not open, or a pilot, which can then be restored for 30 days")
    public void delete(String slug) {
        shelving.delete(slug, identity.getPrincipal().getName());
    }

    @PUT
    @Path("{slug}/design")
    @Operation(summary = "Replace a draft's design with a study file")
    public StudyJson redesign(String slug, @BeanParam SafeguardQuery terms, InputStream studyFile) throws IOException {
        return overviews.json(drafts.replaceDesign(slug, design(studyFile), terms.safeguards()));
    }

    @PATCH
    @Path("{slug}/design")
    @Operation(summary = "Change some keys of a draft's design")
    public StudyJson amend(String slug, @BeanParam SafeguardQuery terms, InputStream keys) throws IOException {
        return overviews.json(drafts.amend(slug, keys.readAllBytes(), terms.safeguards()));
    }

    @GET
    @Path("{slug}/study.yaml")
    @Produces(MediaType.WILDCARD)
    @Operation(summary = "Export the study file")
    public Response studyFile(String slug) {
        return download(studies.get(slug));
    }

    @POST
    @Path("{slug}/open")
    @Operation(summary = "Open or reopen a study, which freezes its design")
    public StudyJson open(String slug) {
        return overviews.json(studies.open(slug));
    }

    @POST
    @Path("{slug}/close")
    @Operation(summary = "Stop new participants from joining a study and its pilots")
    public StudyJson close(String slug) {
        return overviews.json(studies.close(slug));
    }

    @POST
    @Path("{slug}/clone")
    @ResponseStatus(201)
    @Operation(summary = "Make a draft with the same design and clips")
    public StudyJson copy(String slug) {
        return overviews.json(shelving.copy(slug, identity.getPrincipal().getName()));
    }

    @POST
    @Path("{slug}/pilots")
    @ResponseStatus(201)
    @Operation(summary = "Start a pilot: an open copy whose ratings stay out of the results")
    public StudyJson pilot(String slug) {
        return overviews.json(shelving.pilot(slug));
    }

    @GET
    @Path("{slug}/pilots")
    @Operation(summary = "List a study's pilots")
    public List<StudyJson> pilots(String slug) {
        return studies.pilotsOf(studies.get(slug)).stream().map(overviews::json).toList();
    }

    @POST
    @Path("{slug}/archive")
    @Operation(summary = "Move a study to the archive, and close its pilots")
    public StudyJson archive(String slug) {
        return overviews.json(shelving.archive(slug, true));
    }

    @POST
    @Path("{slug}/unarchive")
    @Operation(summary = "Take a study out of the archive")
    public StudyJson unarchive(String slug) {
        return overviews.json(shelving.archive(slug, false));
    }

    static Response download(Study study) {
        String mark = study.simulated ? "# The ratings of this study are simulated.\n" : "";
        return Attachments.of(
                study.slug + ".yaml", "application/yaml;charset=UTF-8", mark + StudyFile.toYaml(study.design()));
    }

    private static Design design(InputStream studyFile) throws IOException {
        return StudyFile.read(FILE_NAME, studyFile.readAllBytes());
    }
}

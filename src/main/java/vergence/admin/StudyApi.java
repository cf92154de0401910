package vergence.admin;

import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestQuery;
import vergence.study.Design;
import vergence.study.Drafts;
import vergence.study.Studies;
import vergence.study.Study;
import vergence.study.StudyFile;

/** Studies, for scripts and for the admin pages. A design is sent as a study file, in YAML or JSON. */
@Path("/api/studies")
@Produces(MediaType.APPLICATION_JSON)
class StudyApi {
    private final Studies studies;
    private final Drafts drafts;
    private final Overviews overviews;

    StudyApi(Studies studies, Drafts drafts, Overviews overviews) {
        this.studies = studies;
        this.drafts = drafts;
        this.overviews = overviews;
    }

    @GET
    public List<StudyJson> list() {
        return studies.all().stream().map(this::json).toList();
    }

    @POST
    @ResponseStatus(201)
    public StudyJson create(InputStream studyFile) throws IOException {
        return json(studies.create(design(studyFile)));
    }

    @GET
    @Path("{slug}")
    public StudyJson get(String slug) {
        return json(studies.get(slug));
    }

    @PUT
    @Path("{slug}/design")
    public StudyJson redesign(String slug, InputStream studyFile) throws IOException {
        return json(drafts.redesign(slug, design(studyFile)));
    }

    @GET
    @Path("{slug}/study.yaml")
    @Produces(MediaType.WILDCARD)
    public Response studyFile(String slug) {
        return download(studies.get(slug));
    }

    @PUT
    @Path("{slug}/sources/{name}")
    public StudyJson putSource(String slug, String name, InputStream source) throws IOException {
        return json(drafts.putSource(slug, name, source.readAllBytes()));
    }

    @DELETE
    @Path("{slug}/sources/{name}")
    public StudyJson removeSource(String slug, String name) {
        return json(drafts.removeSource(slug, name));
    }

    @POST
    @Path("{slug}/sources/{name}/retry")
    public StudyJson retrySource(String slug, String name) {
        return json(drafts.retrySource(slug, name));
    }

    @PUT
    @Path("{slug}/files")
    public StudyJson upload(String slug, @RestQuery String path, InputStream content) throws IOException {
        return json(drafts.upload(slug, path, content));
    }

    @POST
    @Path("{slug}/open")
    public StudyJson open(String slug) {
        return json(studies.open(slug));
    }

    @POST
    @Path("{slug}/close")
    public StudyJson close(String slug) {
        return json(studies.close(slug));
    }

    static Response download(Study study) {
        String mark = study.simulated ? "# The ratings of this study are simulated.\n" : "";
        return Response.ok(mark + StudyFile.toYaml(study.design()), "application/yaml;charset=UTF-8")
                .header(HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=\"" + study.slug + ".yaml\"")
                .build();
    }

    private static Design design(InputStream studyFile) throws IOException {
        return StudyFile.read("The study file", studyFile.readAllBytes());
    }

    private StudyJson json(Study study) {
        return StudyJson.of(overviews.of(study));
    }
}

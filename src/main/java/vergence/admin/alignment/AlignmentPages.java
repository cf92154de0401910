package vergence.admin.alignment;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.smallrye.common.annotation.Blocking;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import vergence.admin.AlignmentJson;
import vergence.admin.Alignments;
import vergence.study.Studies;
import vergence.study.Study;

/** The page on which a researcher judges and aligns a study's clips. */
@Path("/admin")
@Produces(MediaType.TEXT_HTML)
@Blocking
class AlignmentPages {
    @CheckedTemplate(basePath = "admin", defaultName = CheckedTemplate.HYPHENATED_ELEMENT_NAME)
    static class Templates {
        private Templates() {}

        static native TemplateInstance alignment(Study study, List<AlignmentJson> clips, boolean draft);

        static native TemplateInstance alignmentClips(Study study, List<AlignmentJson> clips, boolean draft);
    }

    private final Studies studies;
    private final Alignments alignments;

    AlignmentPages(Studies studies, Alignments alignments) {
        this.studies = studies;
        this.alignments = alignments;
    }

    @GET
    @Path("studies/{slug}/alignment")
    public TemplateInstance page(String slug) {
        Study study = studies.get(slug);
        return Templates.alignment(study, alignments.of(study), study.state == Study.State.DRAFT);
    }

    /** The part of the page that changes by itself. */
    @GET
    @Path("studies/{slug}/alignment/clips")
    public TemplateInstance clips(String slug) {
        Study study = studies.get(slug);
        return Templates.alignmentClips(study, alignments.of(study), study.state == Study.State.DRAFT);
    }
}

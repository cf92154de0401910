package vergence.panel;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.smallrye.common.annotation.Blocking;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.jboss.resteasy.reactive.Cache;
import vergence.study.Design;
import vergence.study.Studies;
import vergence.study.Study;

/** The page at a study's link. Opening it stores nothing: a participant exists from the moment of consent. */
@Path("/s/{slug}")
class StudyLinkResource {
    @CheckedTemplate(basePath = "panel")
    static class Templates {
        private Templates() {}

        static native TemplateInstance study(
                String title, String link, boolean open, String consent, String instructions);

        static native TemplateInstance notice(String title, String heading, String message);
    }

    private final Studies studies;

    StudyLinkResource(Studies studies) {
        this.studies = studies;
    }

    @GET
    @Blocking
    @Produces(MediaType.TEXT_HTML)
    @Cache(noStore = true)
    public TemplateInstance page(String slug) {
        Study study = studies.get(slug);
        Design design = study.design();
        if (study.simulated) {
            return Templates.notice(
                    design.title(),
                    "This study is simulated",
                    "Its ratings come from a model and not from people, so it takes no participants.");
        }
        if (study.state == Study.State.DRAFT) {
            return Templates.notice(
                    design.title(),
                    "This study has not opened yet",
                    "It is still being prepared. Please try this link again later.");
        }
        // A closed study gets the whole page too, for those who are finishing or have come back for their code.
        boolean open = study.state == Study.State.OPEN;
        return Templates.study(
                design.title(),
                "/s/" + study.slug,
                open,
                design.consent().strip(),
                design.instructions().strip());
    }
}

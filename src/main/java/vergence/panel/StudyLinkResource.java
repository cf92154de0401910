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
import vergence.study.Recruiting;
import vergence.study.Studies;
import vergence.study.Study;

/** The page at a study's link. Opening it stores nothing: a participant exists from the moment of consent. */
@Path("/s/{slug}")
class StudyLinkResource {
    @CheckedTemplate(basePath = "panel")
    static class Templates {
        private Templates() {}

        static native TemplateInstance study(String title, boolean pilot, Page page);

        static native TemplateInstance notice(String title, boolean pilot, String heading, String message);
    }

    /**
     * What the page knows before anyone has joined. It never holds a completion code.
     *
     * @param idParameter empty where the link carries no id
     * @param shared the browser serves one participant after another
     */
    public record Page(
            String link,
            boolean open,
            String consent,
            String instructions,
            String idParameter,
            boolean shared,
            boolean stereo,
            boolean traps,
            long keptMinutes) {}

    private final Studies studies;
    private final StimulusCatalogue catalogue;

    StudyLinkResource(Studies studies, StimulusCatalogue catalogue) {
        this.catalogue = catalogue;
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
                    study.pilot,
                    "This study is simulated",
                    "Its ratings come from a model and not from people, so it takes no participants.");
        }
        if (study.state == Study.State.DRAFT) {
            return Templates.notice(
                    design.title(),
                    study.pilot,
                    "This study has not opened yet",
                    "It is still being prepared. Please try this link again later.");
        }
        // A closed study gets the whole page too, for those who are finishing or have come back for their code.
        Recruiting recruiting = Admission.recruiting(study);
        return Templates.study(
                design.title(),
                study.pilot,
                new Page(
                        "/s/" + study.slug,
                        study.state == Study.State.OPEN,
                        design.consent().strip(),
                        design.instructions().strip(),
                        recruiting.identifiedBy().orElse(""),
                        study.pilot || recruiting.mode() == Recruiting.Mode.LAB,
                        !catalogue.allFlat(study),
                        design.attention().traps() > 0,
                        design.allocation().patience().toMinutes()));
    }
}

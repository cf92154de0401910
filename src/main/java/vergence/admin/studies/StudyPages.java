package vergence.admin.studies;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.smallrye.common.annotation.Blocking;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.SecurityContext;
import java.util.List;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import vergence.admin.Overview;
import vergence.panel.Roster;
import vergence.study.DeletedStudies;
import vergence.study.Members;
import vergence.study.SourceStatus;
import vergence.study.Stimuli;
import vergence.study.Stimulus;
import vergence.study.Studies;
import vergence.study.Study;

/** The researcher's pages. They only read: their scripts make every change through the API. */
@Path("/admin")
@Produces(MediaType.TEXT_HTML)
@Blocking
class StudyPages {
    @CheckedTemplate(basePath = "admin", defaultName = CheckedTemplate.HYPHENATED_ELEMENT_NAME)
    static class Templates {
        private Templates() {}

        static native TemplateInstance studies(
                List<Study> studies, boolean archive, boolean anyArchived, List<Study> deleted);

        static native TemplateInstance study(
                Study study, Overview overview, List<Study> pilots, @Nullable Study original, boolean owner);

        static native TemplateInstance design(Study study, boolean draft);

        static native TemplateInstance status(Overview overview);

        static native TemplateInstance stimuli(
                Study study, List<SourceStatus> unready, List<Stimulus> stimuli, boolean draft);

        static native TemplateInstance stimulusTable(Study study, List<SourceStatus> unready, List<Stimulus> stimuli);

        static native TemplateInstance participants(Study study, List<Roster.Entry> participants);
    }

    private final Studies studies;
    private final Stimuli stimuli;
    private final Roster roster;
    private final Overviews overviews;
    private final Members members;
    private final DeletedStudies deleted;

    StudyPages(
            Studies studies,
            Stimuli stimuli,
            Roster roster,
            Overviews overviews,
            Members members,
            DeletedStudies deleted) {
        this.members = members;
        this.deleted = deleted;
        this.roster = roster;
        this.studies = studies;
        this.stimuli = stimuli;
        this.overviews = overviews;
    }

    @GET
    public TemplateInstance list(@RestQuery boolean archive, SecurityContext caller) {
        List<Study> all = studies.visibleTo(caller.getUserPrincipal().getName());
        return Templates.studies(
                all.stream().filter(study -> study.archived == archive).toList(),
                archive,
                all.stream().anyMatch(study -> study.archived),
                deleted.ownedBy(caller.getUserPrincipal().getName()));
    }

    @GET
    @Path("studies/{slug}")
    public TemplateInstance overview(String slug, SecurityContext caller) {
        Study study = studies.get(slug);
        return Templates.study(
                study,
                overviews.of(study),
                studies.pilotsOf(study),
                studies.originalOf(study).orElse(null),
                members.require(slug, caller.getUserPrincipal().getName()).owner());
    }

    /** The part of the overview that changes by itself. */
    @GET
    @Path("studies/{slug}/status")
    public TemplateInstance status(String slug) {
        return Templates.status(overviews.of(studies.get(slug)));
    }

    @GET
    @Path("studies/{slug}/design")
    public TemplateInstance design(String slug) {
        Study study = studies.get(slug);
        return Templates.design(study, study.state == Study.State.DRAFT);
    }

    @GET
    @Path("studies/{slug}/stimuli")
    public TemplateInstance stimuli(String slug) {
        Study study = studies.get(slug);
        return Templates.stimuli(study, unready(study), stimuli.of(study), study.state == Study.State.DRAFT);
    }

    /** The part of the Stimuli tab that changes by itself. */
    @GET
    @Path("studies/{slug}/stimuli/table")
    public TemplateInstance stimulusTable(String slug) {
        Study study = studies.get(slug);
        return Templates.stimulusTable(study, unready(study), stimuli.of(study));
    }

    /** Read before the stimuli, so that a source which is finished in between is not missing from both. */
    private List<SourceStatus> unready(Study study) {
        return studies.sources(study).stream()
                .filter(source -> source.state() != SourceStatus.State.READY)
                .toList();
    }

    @GET
    @Path("studies/{slug}/participants")
    public TemplateInstance participants(String slug) {
        Study study = studies.get(slug);
        return Templates.participants(study, roster.participants(study));
    }

    @GET
    @Path("studies/{slug}/study.yaml")
    @Produces(MediaType.WILDCARD)
    public Response studyFile(String slug) {
        return StudyApi.download(studies.get(slug));
    }
}

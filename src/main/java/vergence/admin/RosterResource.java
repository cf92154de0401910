package vergence.admin;

import com.fasterxml.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.smallrye.common.annotation.Blocking;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import vergence.panel.Roster;
import vergence.study.Studies;
import vergence.study.Study;

/** Who took part in a study, as a page and as JSON. */
@Path("/")
@Blocking
class RosterResource {
    @CheckedTemplate(basePath = "admin")
    static class Templates {
        private Templates() {}

        static native TemplateInstance participants(Study study, List<Roster.Entry> participants);
    }

    @JsonNaming(SnakeCaseStrategy.class)
    record ParticipantJson(String rater, String group, @Nullable String display, int rated, int trials,
            @Nullable String completionCode, Instant startedAt, @Nullable Instant finishedAt, boolean simulated) {}

    private final Studies studies;
    private final Roster roster;

    RosterResource(Studies studies, Roster roster) {
        this.studies = studies;
        this.roster = roster;
    }

    @GET
    @Path("admin/studies/{slug}/participants")
    @Produces(MediaType.TEXT_HTML)
    public TemplateInstance page(String slug) {
        Study study = studies.get(slug);
        return Templates.participants(study, roster.participants(study));
    }

    @GET
    @Path("api/studies/{slug}/participants")
    @Produces(MediaType.APPLICATION_JSON)
    public List<ParticipantJson> json(String slug) {
        Study study = studies.get(slug);
        return roster.participants(study).stream()
                .map(entry -> new ParticipantJson(entry.pseudonym(), entry.group(), entry.display(), entry.rated(), entry.trials(),
                        entry.completionCode(), entry.startedAt(), entry.finishedAt(), study.simulated))
                .toList();
    }
}

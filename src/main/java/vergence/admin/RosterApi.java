package vergence.admin;

import com.fasterxml.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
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

/** Who took part in a study. */
@Path("/api/studies/{slug}/participants")
class RosterApi {
    @JsonNaming(SnakeCaseStrategy.class)
    record ParticipantJson(
            String rater,
            String group,
            @Nullable String display,
            int rated,
            int trials,
            @Nullable String completionCode,
            Instant startedAt,
            @Nullable Instant finishedAt,
            boolean simulated) {}

    private final Studies studies;
    private final Roster roster;

    RosterApi(Studies studies, Roster roster) {
        this.studies = studies;
        this.roster = roster;
    }

    @GET
    @Produces(MediaType.APPLICATION_JSON)
    public List<ParticipantJson> json(String slug) {
        Study study = studies.get(slug);
        return roster.participants(study).stream()
                .map(entry -> new ParticipantJson(
                        entry.pseudonym(),
                        entry.group(),
                        entry.display(),
                        entry.rated(),
                        entry.trials(),
                        entry.completionCode(),
                        entry.startedAt(),
                        entry.finishedAt(),
                        study.simulated))
                .toList();
    }
}

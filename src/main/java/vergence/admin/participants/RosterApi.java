package vergence.admin.participants;

import com.fasterxml.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;
import vergence.admin.downloads.Attachments;
import vergence.panel.Reviews;
import vergence.panel.Roster;
import vergence.platform.Problem;
import vergence.study.Recruiting;
import vergence.study.Studies;
import vergence.study.Study;

/** Who took part in a study, whose data is used, and who is paid. */
@Path("/api/studies/{slug}/participants")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Participants")
class RosterApi {
    @JsonNaming(SnakeCaseStrategy.class)
    record ParticipantJson(
            String rater,
            Roster.@Nullable Identity platform,
            String group,
            @Nullable String display,
            String status,
            int rated,
            int trials,
            boolean usable,
            boolean paid,
            List<String> reasons,
            Roster.Ruling ruling,
            Map<String, String> answers,
            @Nullable String completionCode,
            Instant startedAt,
            @Nullable Instant finishedAt,
            boolean simulated) {
        static ParticipantJson of(Study study, Roster.Entry entry) {
            return new ParticipantJson(
                    entry.pseudonym(),
                    entry.identity(),
                    entry.group(),
                    entry.display(),
                    entry.review().status(),
                    entry.rated(),
                    entry.trials(),
                    entry.review().usable(),
                    entry.review().paid(),
                    entry.review().reasons(),
                    entry.ruling(),
                    entry.review().answers(),
                    entry.completionCode(),
                    entry.startedAt(),
                    entry.finishedAt(),
                    study.simulated);
        }
    }

    /** Null stands for no ruling. */
    record RulingChange(@Nullable Boolean from, @Nullable Boolean to) {}

    private final Studies studies;
    private final Roster roster;
    private final Reviews reviews;

    RosterApi(Studies studies, Roster roster, Reviews reviews) {
        this.studies = studies;
        this.roster = roster;
        this.reviews = reviews;
    }

    @GET
    @Operation(summary = "List the participants, with their platform ids and what was decided about each")
    public List<ParticipantJson> json(String slug) {
        Study study = studies.get(slug);
        return roster.participants(study).stream()
                .map(entry -> ParticipantJson.of(study, entry))
                .toList();
    }

    @GET
    @Path("{pseudonym}")
    @Operation(summary = "Look at one participant")
    public ParticipantJson one(String slug, String pseudonym) {
        Study study = studies.get(slug);
        return ParticipantJson.of(study, roster.participant(study, pseudonym));
    }

    @PUT
    @Path("{pseudonym}/ruling")
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(
            summary = "Overrule whether a participant's data is usable or they are paid; null leaves it to the rules")
    public ParticipantJson overrule(String slug, String pseudonym, Roster.@Nullable Ruling ruling) {
        if (ruling == null) {
            throw Problem.invalid("The body must hold 'usable' and 'paid', each true, false or null.");
        }
        Study study = studies.get(slug);
        return ParticipantJson.of(study, reviews.overrule(study, pseudonym, ruling.usable(), ruling.paid()));
    }

    @PUT
    @Path("{pseudonym}/ruling/{decision:usable|paid}")
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Change the ruling on a participant's data or on their pay, and leave the other")
    public ParticipantJson change(String slug, String pseudonym, String decision, @Nullable RulingChange change) {
        if (change == null) {
            throw Problem.invalid("The body must hold 'from' and 'to', each true, false or null.");
        }
        Study study = studies.get(slug);
        Reviews.Decision which = Reviews.Decision.valueOf(decision.toUpperCase(Locale.ROOT));
        return ParticipantJson.of(study, reviews.overrule(study, pseudonym, which, change.from(), change.to()));
    }

    @DELETE
    @Path("{pseudonym}")
    @Operation(summary = "Erase all that is held of a participant")
    public void erase(String slug, String pseudonym) {
        reviews.erase(studies.get(slug), pseudonym);
    }

    @GET
    @Path("approved.txt")
    @Produces(MediaType.WILDCARD)
    @Operation(summary = "Those who should be paid, one to a line: platform id, or else completion code")
    public Response approved(String slug) {
        Study study = studies.get(slug);
        if (study.simulated) {
            throw Problem.conflict("This study is simulated, so there is nobody to pay.");
        }
        return Attachments.ofLines(
                study.slug + "-approved.txt",
                roster.participants(study).stream()
                        .filter(entry -> entry.review().paid())
                        .map(entry -> payee(study.design().recruiting(), entry)));
    }

    /** A code that everybody is given tells nobody apart. */
    private static String payee(Recruiting recruiting, Roster.Entry entry) {
        if (entry.identity() != null) {
            return entry.identity().id();
        }
        String code = entry.completionCode();
        return code == null || code.equals(recruiting.finishedCode()) || code.equals(recruiting.screenedOutCode())
                ? entry.pseudonym()
                : code;
    }
}

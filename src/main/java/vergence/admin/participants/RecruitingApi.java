package vergence.admin.participants;

import com.fasterxml.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.net.URI;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;
import vergence.admin.downloads.Attachments;
import vergence.admin.studies.Overviews;
import vergence.panel.Invitations;
import vergence.study.Recruiting;
import vergence.study.Studies;
import vergence.study.Study;

/** The links that bring participants to a study. */
@Path("/api/studies/{slug}/recruiting")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Participants")
class RecruitingApi {
    @JsonNaming(SnakeCaseStrategy.class)
    record InvitationJson(String link, @Nullable String usedBy) {}

    /** The link is absent where only invitations let people in. */
    record RecruitingJson(Recruiting.Mode mode, @Nullable String link, List<InvitationJson> invitations) {}

    record Order(int count) {}

    private static final String PROLIFIC_QUERY =
            "?PROLIFIC_PID={{%PROLIFIC_PID%}}&STUDY_ID={{%STUDY_ID%}}&SESSION_ID={{%SESSION_ID%}}";

    private final Studies studies;
    private final Overviews overviews;
    private final Invitations invitations;

    RecruitingApi(Studies studies, Overviews overviews, Invitations invitations) {
        this.studies = studies;
        this.overviews = overviews;
        this.invitations = invitations;
    }

    @GET
    @Operation(summary = "The link to give to a recruiting platform, and the invitations")
    public RecruitingJson recruiting(String slug) {
        Study study = studies.get(slug);
        Recruiting recruiting = study.design().recruiting();
        URI base = overviews.of(study).link();
        String link = switch (recruiting.mode()) {
            case OPEN, LAB -> base.toString();
            case PROLIFIC -> base + PROLIFIC_QUERY;
            case EXTERNAL -> base + "?" + recruiting.idParameter() + "=THEIR_ID";
            case INVITATION -> null;
        };
        return new RecruitingJson(recruiting.mode(), link, json(study, invitations.of(study)));
    }

    @POST
    @Path("invitations")
    @Consumes(MediaType.APPLICATION_JSON)
    @ResponseStatus(201)
    @Operation(summary = "Make single-use invitations")
    public List<InvitationJson> invite(String slug, @Nullable Order order) {
        Study study = studies.get(slug);
        return json(study, invitations.create(study, order == null ? 0 : order.count()));
    }

    @GET
    @Path("invitations.txt")
    @Produces(MediaType.WILDCARD)
    @Operation(summary = "The invitations that nobody has used, one link to a line")
    public Response unused(String slug) {
        Study study = studies.get(slug);
        return Attachments.ofLines(
                study.slug + "-invitations.txt",
                json(study, invitations.of(study)).stream()
                        .filter(invitation -> invitation.usedBy() == null)
                        .map(InvitationJson::link));
    }

    private List<InvitationJson> json(Study study, List<Invitations.Invitation> made) {
        URI base = overviews.of(study).link();
        return made.stream()
                .map(invitation -> new InvitationJson(base + "?invitation=" + invitation.token(), invitation.usedBy()))
                .toList();
    }
}

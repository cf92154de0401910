package vergence.panel;

import com.fasterxml.jackson.annotation.JsonRawValue;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.jboss.resteasy.reactive.Cache;
import org.jspecify.annotations.Nullable;
import vergence.platform.MediaStore;
import vergence.platform.Problem;
import vergence.study.View;

/** The routes behind the participant's page. */
@Path("/s/{slug}/sessions/{key}")
@Produces(MediaType.APPLICATION_JSON)
@Cache(noStore = true)
class SessionResource {
    record Consent(boolean consent) {}

    record DisplayChoice(@Nullable String display) {}

    record ClipView(String url, @JsonRawValue String index) {}

    record Clip(ClipView left, ClipView right) {}

    private final Sessions sessions;
    private final MediaStore media;

    SessionResource(Sessions sessions, MediaStore media) {
        this.sessions = sessions;
        this.media = media;
    }

    @PUT
    @Consumes(MediaType.APPLICATION_JSON)
    public SessionState join(String slug, String key, @Nullable Consent body) {
        if (body == null || !body.consent()) {
            throw Problem.invalid("Joining needs 'consent' to be true.");
        }
        return sessions.join(new SessionLink(slug, key));
    }

    @GET
    public SessionState state(String slug, String key) {
        return sessions.state(new SessionLink(slug, key));
    }

    @PUT
    @Path("display")
    @Consumes(MediaType.APPLICATION_JSON)
    public SessionState chooseDisplay(String slug, String key, @Nullable DisplayChoice body) {
        return sessions.chooseDisplay(new SessionLink(slug, key), body == null ? null : body.display());
    }

    @PUT
    @Path("trials/{position}")
    @Consumes(MediaType.APPLICATION_JSON)
    public SessionState rate(String slug, String key, int position, @Nullable Answer answer) {
        if (answer == null) {
            throw Problem.invalid("The body must hold 'scores'.");
        }
        return sessions.rate(new SessionLink(slug, key), position, answer);
    }

    @GET
    @Path("trials/{position}/clip")
    public Clip clip(String slug, String key, int position) {
        SessionLink link = new SessionLink(slug, key);
        Sessions.Views views = sessions.views(link, position);
        return new Clip(
                new ClipView(link.clip(position) + "/left", views.left().frameIndex),
                new ClipView(link.clip(position) + "/right", views.right().frameIndex));
    }

    /** Sent with no ETag, date or file name: any of them would show that two trials share a view. */
    @GET
    @Path("trials/{position}/clip/{eye: left|right}")
    @Produces("video/mp4")
    public Response view(String slug, String key, int position, String eye) {
        Sessions.Views views = sessions.views(new SessionLink(slug, key), position);
        View view = eye.equals("left") ? views.left() : views.right();
        return Response.ok(media.file(view.media)).build();
    }
}

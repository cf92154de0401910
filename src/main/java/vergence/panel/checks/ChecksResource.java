package vergence.panel.checks;

import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.jboss.resteasy.reactive.Cache;
import org.jspecify.annotations.Nullable;
import vergence.panel.Callers;
import vergence.platform.Problem;

/** The routes of the checks that a participant takes once they have joined. */
@Path("/s/{slug}/sessions/{key}/checks")
@Produces(MediaType.APPLICATION_JSON)
@Cache(noStore = true)
class ChecksResource {
    private final RoundActions rounds;
    private final Callers callers;
    private final SampleClips samples;

    ChecksResource(RoundActions rounds, Callers callers, SampleClips samples) {
        this.rounds = rounds;
        this.callers = callers;
        this.samples = samples;
    }

    @GET
    public RoundActions.Overview overview(String slug, String key) {
        return rounds.overview(slug, key);
    }

    @PUT
    @Consumes(MediaType.APPLICATION_JSON)
    public RoundActions.Next next(String slug, String key, @Nullable BrowserWindow window) {
        if (window == null) {
            throw Problem.invalid("The body must describe the browser's window.");
        }
        return rounds.next(slug, key, window);
    }

    @PUT
    @Path("{check}/rounds/{round}")
    @Consumes(MediaType.APPLICATION_JSON)
    public RoundActions.Marked answer(String slug, String key, String check, int round, @Nullable RoundAnswer answer) {
        if (answer == null) {
            throw Problem.invalid("The body must hold the round's answer.");
        }
        return rounds.answer(slug, key, Check.named(check), round, answer);
    }

    @GET
    @Path("{check}/rounds/{round}/{item}")
    @Produces("image/png")
    public byte[] picture(String slug, String key, String check, int round, int item) {
        return Raster.png(rounds.picture(slug, key, Check.named(check), round, item));
    }

    @GET
    @Path("{check}/clip")
    public SampleClips.Clip clip(String slug, String key, String check) {
        String address = "/s/" + slug + "/sessions/" + key + "/checks/" + check + "/clip";
        return samples.clip(callers.lock(slug, key).study(), Check.named(check), address);
    }

    @GET
    @Path("{check}/clip/{part: left|right|packed}")
    @Produces("video/mp4")
    public Response video(String slug, String key, String check, String part) {
        return samples.video(callers.lock(slug, key).study(), Check.named(check), part);
    }
}

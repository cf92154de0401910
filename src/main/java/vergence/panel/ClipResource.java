package vergence.panel;

import com.fasterxml.jackson.annotation.JsonRawValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import org.jboss.resteasy.reactive.Cache;
import vergence.platform.MediaStore;

/** A trial's clip: its description, and its two views. */
@Path("/s/{slug}/sessions/{key}/trials/{position}/clip")
class ClipResource {
    record ClipView(String url, @JsonRawValue String index) {}

    record Clip(ClipView left, ClipView right) {}

    private final TrialClips clips;
    private final MediaStore media;

    ClipResource(TrialClips clips, MediaStore media) {
        this.clips = clips;
        this.media = media;
    }

    @GET
    @Produces(MediaType.APPLICATION_JSON)
    @Cache(noStore = true)
    public Clip clip(String slug, String key, int position) {
        SessionLink link = new SessionLink(slug, key);
        TrialClips.Granted indexes = clips.grant(link, position, TrialClips.Part.FRAME_INDEX);
        return new Clip(
                new ClipView(link.clip(position) + "/left", indexes.left()),
                new ClipView(link.clip(position) + "/right", indexes.right()));
    }

    @GET
    @Path("{eye: left|right}")
    @Produces("video/mp4")
    public Response view(String slug, String key, int position, String eye, HttpHeaders request) throws IOException {
        SessionLink link = new SessionLink(slug, key);
        TrialClips.Granted views = clips.grant(link, position, TrialClips.Part.MEDIA);
        String id = eye.equals("left") ? views.left() : views.right();
        return new ClipDownload(media.file(id), link.clip(position) + "/" + eye, views.replay()).answer(request);
    }
}

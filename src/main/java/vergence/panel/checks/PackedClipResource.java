package vergence.panel.checks;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import vergence.panel.Callers;
import vergence.panel.ClipDownload;
import vergence.study.PackedCopies;
import vergence.study.Studies;

/** A trial's clip as one file, for a browser that cannot decode the two views. */
@Path("/s/{slug}/sessions/{key}/trials/{position}/clip/packed")
class PackedClipResource {
    private final Studies studies;
    private final Callers callers;
    private final PackedCopies packed;

    PackedClipResource(Studies studies, Callers callers, PackedCopies packed) {
        this.studies = studies;
        this.callers = callers;
        this.packed = packed;
    }

    @GET
    @Produces("video/mp4")
    public Response video(String slug, String key, int position, HttpHeaders request) throws IOException {
        Callers.Views views = callers.views(slug, key, position);
        return new ClipDownload(
                        packed.file(studies.get(slug), views.left(), views.right()),
                        key + "/" + position,
                        views.replay())
                .answer(request);
    }
}

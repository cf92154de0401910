package vergence.panel;

import com.fasterxml.jackson.annotation.JsonRawValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutorService;
import org.apache.commons.lang3.function.Failable;
import org.jboss.resteasy.reactive.Cache;

/** A trial's clip: its description, and its two views. */
@Path("/s/{slug}/sessions/{key}/trials/{position}/clip")
class ClipResource {
    record ClipView(String url, @JsonRawValue String index) {}

    record Clip(ClipView left, ClipView right) {}

    private final ClipFiles files;
    private final ExecutorService workers;

    ClipResource(ClipFiles files, ExecutorService workers) {
        this.files = files;
        this.workers = workers;
    }

    @GET
    @Produces(MediaType.APPLICATION_JSON)
    @Cache(noStore = true)
    public Clip clip(String slug, String key, int position) {
        ParticipantLink link = new ParticipantLink(slug, key);
        ClipFiles.Pair pair = files.find(new TrialStore.Address(link, position));
        return new Clip(
                new ClipView(link.clip(position) + "/left", pair.left().frameIndex()),
                new ClipView(link.clip(position) + "/right", pair.right().frameIndex()));
    }

    @GET
    @Path("{eye: left|right}")
    @Produces("video/mp4")
    public CompletionStage<Response> view(String slug, String key, int position, String eye, HttpHeaders request) {
        TrialStore.Address trial = new TrialStore.Address(new ParticipantLink(slug, key), position);
        return files.justFound(trial)
                .map(CompletableFuture::completedFuture)
                .orElseGet(() -> CompletableFuture.supplyAsync(() -> files.find(trial), workers))
                .thenApply(Failable.asFunction(pair -> new ClipDownload(
                                (eye.equals("left") ? pair.left() : pair.right()).file(),
                                trial.link().clip(position) + "/" + eye,
                                pair.replay())
                        .answer(request)));
    }
}

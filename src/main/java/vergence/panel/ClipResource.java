package vergence.panel;

import com.fasterxml.jackson.annotation.JsonRawValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutorService;
import org.jboss.resteasy.reactive.Cache;

/** A trial's clip: its description, and its two views. */
@Path("/s/{slug}/sessions/{key}/trials/{position}/clip")
class ClipResource {
    record ClipView(String url, @JsonRawValue String index, String version) {}

    record Clip(ClipView left, ClipView right) {}

    private static final String VERSION_HEADER = "View-Version";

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
        TrialStore.Address trial = new TrialStore.Address(new ParticipantLink(slug, key), position);
        ClipFiles.Pair pair = files.find(trial);
        return new Clip(describe(trial, pair, "left"), describe(trial, pair, "right"));
    }

    @GET
    @Path("{eye: left|right}")
    @Produces("video/mp4")
    public CompletionStage<Response> view(String slug, String key, int position, String eye, HttpHeaders request) {
        TrialStore.Address trial = new TrialStore.Address(new ParticipantLink(slug, key), position);
        return files.justFound(trial)
                .flatMap(pair -> send(trial, pair, eye, request))
                .map(CompletableFuture::completedFuture)
                .orElseGet(() -> CompletableFuture.supplyAsync(
                        () -> send(trial, files.find(trial), eye, request).orElseThrow(ClipFiles::replaced), workers));
    }

    private static ClipView describe(TrialStore.Address trial, ClipFiles.Pair pair, String eye) {
        ClipDownload download = download(trial, pair, eye);
        return new ClipView(download.address(), pair.of(eye).frameIndex(), download.version());
    }

    /** Empty if the file has been cut, or is not the one whose frame index the browser holds. */
    private static Optional<Response> send(
            TrialStore.Address trial, ClipFiles.Pair pair, String eye, HttpHeaders request) {
        ClipDownload download = download(trial, pair, eye);
        String version = download.version();
        String wanted = request.getHeaderString(VERSION_HEADER);
        return (wanted == null || wanted.equals(version)) && pair.of(eye).hasItsLength()
                ? Optional.of(download.answer(request, pair.of(eye).bytes(), version))
                : Optional.empty();
    }

    private static ClipDownload download(TrialStore.Address trial, ClipFiles.Pair pair, String eye) {
        return new ClipDownload(pair.of(eye).file(), trial.link().clip(trial.position()) + "/" + eye, pair.replay());
    }
}

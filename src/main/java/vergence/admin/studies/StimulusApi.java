package vergence.admin.studies;

import com.fasterxml.jackson.annotation.JsonRawValue;
import com.fasterxml.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.io.File;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import vergence.platform.MediaStore;
import vergence.study.Stimuli;
import vergence.study.Stimulus;
import vergence.study.Studies;
import vergence.study.View;

/** A study's stimuli with nothing hidden, for the researcher. */
@Path("/api/studies/{slug}/stimuli")
@Produces(MediaType.APPLICATION_JSON)
class StimulusApi {
    @JsonNaming(SnakeCaseStrategy.class)
    record ViewJson(
            String url,
            String sha256,
            long bytes,
            int width,
            int height,
            int frames,
            double frameRate,
            String settings,
            double psnr,
            String origin) {
        static ViewJson of(String url, View view) {
            return new ViewJson(
                    url,
                    view.media,
                    view.bytes,
                    view.width,
                    view.height,
                    view.frames,
                    view.frameRate,
                    view.settings,
                    view.psnr,
                    view.origin);
        }
    }

    @JsonNaming(SnakeCaseStrategy.class)
    record StimulusJson(
            String stimulus,
            String source,
            String condition,
            boolean isReference,
            boolean training,
            ViewJson left,
            ViewJson right) {}

    record PlayableView(String url, @JsonRawValue String index) {}

    /** What the player loads. */
    record Clip(PlayableView left, PlayableView right) {}

    private final Studies studies;
    private final Stimuli stimuli;
    private final MediaStore media;

    StimulusApi(Studies studies, Stimuli stimuli, MediaStore media) {
        this.studies = studies;
        this.stimuli = stimuli;
        this.media = media;
    }

    @GET
    @Operation(summary = "List the stimuli")
    public List<StimulusJson> list(String slug) {
        return stimuli.of(studies.get(slug)).stream()
                .map(stimulus -> new StimulusJson(
                        stimulus.name,
                        stimulus.source,
                        stimulus.condition,
                        stimulus.reference,
                        stimulus.training,
                        ViewJson.of(url(slug, stimulus, "left"), stimulus.leftView),
                        ViewJson.of(url(slug, stimulus, "right"), stimulus.rightView)))
                .toList();
    }

    @GET
    @Path("{name}/clip")
    @Operation(summary = "Describe a stimulus for the player")
    public Clip clip(String slug, String name) {
        Stimulus stimulus = stimuli.named(studies.get(slug), name);
        return new Clip(
                new PlayableView(url(slug, stimulus, "left"), stimulus.leftView.frameIndex),
                new PlayableView(url(slug, stimulus, "right"), stimulus.rightView.frameIndex));
    }

    @GET
    @Path("{name}/{eye:left|right}.mp4")
    @Produces("video/mp4")
    @Operation(summary = "Fetch a view of a stimulus")
    public File view(String slug, String name, String eye) {
        Stimulus stimulus = stimuli.named(studies.get(slug), name);
        return media.file((eye.equals("left") ? stimulus.leftView : stimulus.rightView).media)
                .toFile();
    }

    /** UriBuilder would leave a name's ";" and "+" as they are, and routing reads those as syntax. */
    private static String url(String slug, Stimulus stimulus, String eye) {
        String name = URLEncoder.encode(stimulus.name, StandardCharsets.UTF_8).replace("+", "%20");
        return "/api/studies/" + slug + "/stimuli/" + name + "/" + eye + ".mp4";
    }
}

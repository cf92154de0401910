package vergence.admin.predictor;

import io.smallrye.common.annotation.Blocking;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.Cache;
import org.jboss.resteasy.reactive.RestHeader;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import vergence.admin.ChoiceQuery;
import vergence.admin.downloads.Attachments;
import vergence.platform.ByteRange;
import vergence.report.cnn.ClipScores;
import vergence.report.cnn.RunReports;
import vergence.report.cnn.TrainingRuns;
import vergence.study.Studies;
import vergence.study.Uploads;

/** Trains the 3D CNN on a study, and scores clips with it. */
@Path("/api/studies/{slug}/predictor")
@Tag(name = "Predictor")
@Produces(MediaType.APPLICATION_JSON)
@Blocking
@Cache(noStore = true)
class PredictorApi {
    /** Names one file of a clip that is being uploaded. */
    public static class FileAddress {
        @RestPath
        public String slug = "";

        @RestPath
        public long run;

        @RestPath
        public long clip;

        @RestQuery
        @DefaultValue("")
        public String path = "";

        @RestQuery
        @DefaultValue("")
        public String tag = "";
    }

    private final Studies studies;
    private final TrainingRuns runs;
    private final RunReports reports;
    private final ClipScores clips;

    PredictorApi(Studies studies, TrainingRuns runs, RunReports reports, ClipScores clips) {
        this.studies = studies;
        this.runs = runs;
        this.reports = reports;
        this.clips = clips;
    }

    @GET
    @Operation(summary = "The study's training runs, newest first")
    public String list(String slug) {
        return reports.listJson(studies.get(slug));
    }

    @POST
    @Operation(summary = "Train the predictor on a scale")
    public String start(String slug, @BeanParam ChoiceQuery query, TrainingRuns.@Nullable Order order) {
        return get(
                slug,
                runs.start(
                        studies.get(slug),
                        order == null ? new TrainingRuns.Order(null, null, null, null, null) : order,
                        query.choice()));
    }

    @GET
    @Path("{run}")
    @Operation(summary = "A run's progress, losses and evaluation")
    public String get(String slug, long run) {
        return reports.json(studies.get(slug), run);
    }

    @POST
    @Path("{run}/cancel")
    @Operation(summary = "Cancel a training run, keeping its checkpoint")
    public String cancel(String slug, long run) {
        runs.cancel(studies.get(slug), run);
        return get(slug, run);
    }

    @POST
    @Path("{run}/resume")
    @Operation(summary = "Resume a training run from its checkpoint")
    public String resume(String slug, long run) {
        runs.resume(studies.get(slug), run);
        return get(slug, run);
    }

    @DELETE
    @Path("{run}")
    @Operation(summary = "Delete a training run with its model and scores")
    public void delete(String slug, long run) {
        runs.delete(studies.get(slug), run);
    }

    @GET
    @Path("{run}/model")
    @Operation(summary = "A run's model file")
    public Response model(String slug, long run) {
        return Attachments.of(runs.model(studies.get(slug), run));
    }

    @GET
    @Path("{run}/clips")
    @Operation(summary = "The clips given to a run's model, newest first")
    public List<ClipScores.Status> clips(String slug, long run) {
        return clips.of(studies.get(slug), run);
    }

    @POST
    @Path("{run}/clips")
    @Operation(summary = "Score a stimulus, or announce a clip to upload")
    public ClipScores.Status add(String slug, long run, ClipScores.@Nullable Order order) {
        return clips.add(studies.get(slug), run, order == null ? new ClipScores.Order(null, null, null) : order);
    }

    @PUT
    @Path("{run}/clips/{clip}/files")
    @Operation(summary = "Upload a file of a clip to score, whole or from a Content-Range")
    public ClipScores.Status upload(
            @BeanParam FileAddress file,
            @RestHeader("Content-Range") @Nullable String range,
            @RestHeader("Content-Length") @Nullable Long length,
            InputStream content)
            throws IOException {
        return clips.receive(upload(file), ByteRange.fromHeaders(range, length), content);
    }

    @GET
    @Path("{run}/clips/{clip}/files")
    @Operation(summary = "How many bytes of a clip to score have arrived")
    public Uploads.Progress progress(@BeanParam FileAddress file, @RestQuery long size) throws IOException {
        return clips.progress(upload(file), size);
    }

    @GET
    @Path("{run}/clips/{clip}")
    @Operation(summary = "A clip's scores and quality map")
    public File result(String slug, long run, long clip) {
        return clips.result(new ClipScores.Address(studies.get(slug), run, clip))
                .toFile();
    }

    @DELETE
    @Path("{run}/clips/{clip}")
    @Operation(summary = "Delete a scored clip")
    public void deleteClip(String slug, long run, long clip) {
        clips.delete(new ClipScores.Address(studies.get(slug), run, clip));
    }

    private ClipScores.Upload upload(FileAddress file) {
        return new ClipScores.Upload(
                new ClipScores.Address(studies.get(file.slug), file.run, file.clip), file.path, file.tag);
    }
}

package vergence.admin.metrics;

import io.quarkus.security.identity.SecurityIdentity;
import io.smallrye.common.annotation.Blocking;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.Cache;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import vergence.admin.ChoiceQuery;
import vergence.admin.downloads.Attachments;
import vergence.objective.Metrics;
import vergence.platform.Problem;
import vergence.report.MetricDownloads;
import vergence.report.metrics.ImportedMetrics;
import vergence.report.metrics.Measurements;
import vergence.report.metrics.SavedModels;
import vergence.report.metrics.StudyMetrics;
import vergence.study.Studies;
import vergence.study.Study;

/** A study's objective metrics, for scripts and for the metrics page. */
@Path("/api/studies")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Metrics")
@Blocking
@Cache(noStore = true)
class MetricsApi {
    /** What is left out is measured: every metric, and the features. */
    record Wanted(@Nullable List<String> metrics, @Nullable Boolean features) {}

    record NewModel(@Nullable String scale, @Nullable String name) {}

    private final Studies studies;
    private final Measurements measurements;
    private final ImportedMetrics imported;
    private final StudyMetrics metrics;
    private final MetricDownloads downloads;
    private final SavedModels models;
    private final SecurityIdentity identity;

    MetricsApi(
            Studies studies,
            Measurements measurements,
            ImportedMetrics imported,
            StudyMetrics metrics,
            MetricDownloads downloads,
            SavedModels models,
            SecurityIdentity identity) {
        this.studies = studies;
        this.measurements = measurements;
        this.imported = imported;
        this.metrics = metrics;
        this.downloads = downloads;
        this.models = models;
        this.identity = identity;
    }

    @GET
    @Path("{slug}/metrics")
    @Operation(summary = "Metrics, content features, and each metric against each scale")
    public StudyMetrics.Json all(String slug, @BeanParam ChoiceQuery query) {
        return metrics.json(studies.get(slug), query.choice());
    }

    @POST
    @Path("{slug}/metrics/runs")
    @ResponseStatus(202)
    @Operation(summary = "Start measuring")
    public List<Measurements.Run> start(String slug, @Nullable Wanted wanted) {
        Study study = studies.get(slug);
        List<String> names = wanted == null ? null : wanted.metrics();
        measurements.start(
                study,
                names == null
                        ? Metrics.ids()
                        : names.stream()
                                .map(name -> String.valueOf((Object) name))
                                .toList(),
                wanted == null || !Boolean.FALSE.equals(wanted.features()));
        return measurements.runs(study);
    }

    @GET
    @Path("{slug}/metrics/runs")
    @Operation(summary = "The progress of measuring, by source")
    public List<Measurements.Run> runs(String slug) {
        return measurements.runs(studies.get(slug));
    }

    @DELETE
    @Path("{slug}/metrics/runs")
    @Operation(summary = "Stop measuring")
    public void stop(String slug) {
        measurements.stop(studies.get(slug));
    }

    @GET
    @Path("{slug}/metrics/{table}.csv")
    @Produces(MediaType.WILDCARD)
    @Operation(summary = "stimuli.csv, or every frame's values as frames.csv")
    public Response table(String slug, String table) throws IOException {
        return Attachments.of(downloads.table(studies.get(slug), table));
    }

    @GET
    @Path("{slug}/metrics/disparity.png")
    @Produces(MediaType.WILDCARD)
    @Operation(summary = "A source's middle frame beside its disparity")
    public Response disparity(String slug, @RestQuery @Nullable String source) {
        if (source == null) {
            throw Problem.invalid("Name a source, as in ?source=street.");
        }
        return Response.ok(measurements.disparityPreview(studies.get(slug), source), "image/png")
                .build();
    }

    @PUT
    @Path("{slug}/metrics/files")
    @Operation(summary = "Import outside metrics from a table or a libvmaf log")
    public ImportedMetrics.Receipt importFile(
            String slug, @RestQuery @Nullable String name, @RestQuery @Nullable String key, InputStream content)
            throws IOException {
        return imported.add(studies.get(slug), name, key, content);
    }

    @POST
    @Path("{slug}/metrics/rehearsal/files")
    @Operation(summary = "Check a file of outside metrics, without importing it")
    public ImportedMetrics.Rehearsal rehearse(
            String slug, @RestQuery @Nullable String name, @RestQuery @Nullable String key, InputStream content)
            throws IOException {
        return imported.rehearse(studies.get(slug), name, key, content);
    }

    @DELETE
    @Path("{slug}/metrics/imported")
    @Operation(summary = "Remove an outside metric")
    public void removeImported(String slug, @RestQuery @Nullable String metric) {
        imported.remove(studies.get(slug), metric);
    }

    @GET
    @Path("{slug}/metrics/content-model")
    @Operation(summary = "The content-aware model of a scale, tested on sources that it has not seen")
    public StudyMetrics.ModelTest testModel(
            String slug, @RestQuery @Nullable String scale, @BeanParam ChoiceQuery query) {
        return metrics.testModel(studies.get(slug), scale, query.choice());
    }

    @POST
    @Path("{slug}/metrics/content-model")
    @ResponseStatus(201)
    @Operation(summary = "Train the content-aware model on a scale, and save it")
    public SavedModels.Listed saveModel(String slug, @BeanParam ChoiceQuery query, @Nullable NewModel request) {
        Study study = studies.get(slug);
        if (request == null) {
            throw Problem.invalid("Send the scale and a name for the model.");
        }
        return models.save(
                identity.getPrincipal().getName(),
                request.name(),
                metrics.trainModel(study, request.scale(), query.choice()));
    }
}

package vergence.admin.metrics;

import io.quarkus.security.identity.SecurityIdentity;
import io.smallrye.common.annotation.Blocking;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.Cache;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import vergence.report.metrics.Predictions;
import vergence.report.metrics.SavedModels;

/** The signed-in researcher's content-aware models, and their predictions. */
@Path("/api/content-models")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Metrics")
@Blocking
@Cache(noStore = true)
class ModelsApi {
    record NewClip(@Nullable String name) {}

    private final SavedModels models;
    private final Predictions predictions;
    private final SecurityIdentity identity;

    ModelsApi(SavedModels models, Predictions predictions, SecurityIdentity identity) {
        this.models = models;
        this.predictions = predictions;
        this.identity = identity;
    }

    @GET
    @Operation(summary = "List your content-aware models")
    public List<SavedModels.Listed> list() {
        return models.of(owner());
    }

    @POST
    @ResponseStatus(201)
    @Operation(summary = "Add a model from its file")
    public SavedModels.Listed add(@RestQuery @Nullable String name, InputStream file) throws IOException {
        return models.upload(owner(), name, file.readAllBytes());
    }

    @GET
    @Path("{model}")
    @Operation(summary = "A model's file")
    public Response file(long model) {
        return Response.ok(models.file(owner(), model), "application/json;charset=UTF-8")
                .header(HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=\"content-model-" + model + ".json\"")
                .build();
    }

    @DELETE
    @Path("{model}")
    @Operation(summary = "Delete a model and its predictions")
    public void delete(long model) {
        models.delete(owner(), model);
    }

    @GET
    @Path("{model}/predictions")
    @Operation(summary = "List a model's predictions")
    public List<Predictions.Listed> predictions(long model) {
        return predictions.of(owner(), model);
    }

    @POST
    @Path("{model}/predictions")
    @ResponseStatus(201)
    @Operation(summary = "Begin a prediction, which then takes four files")
    public Predictions.Listed begin(long model, @Nullable NewClip clip) {
        return predictions.create(owner(), model, clip == null ? null : clip.name());
    }

    @PUT
    @Path("{model}/predictions/{id}/files")
    @Operation(summary = "Send a prediction's ref-left, ref-right, left or right file")
    public Predictions.Listed upload(long model, UUID id, @RestQuery @Nullable String role, InputStream content)
            throws IOException {
        return predictions.upload(owner(), model, id, role, content);
    }

    @GET
    @Path("{model}/predictions/{id}")
    @Operation(summary = "A prediction's progress and result")
    public Predictions.Listed prediction(long model, UUID id) {
        return predictions.get(owner(), model, id);
    }

    @DELETE
    @Path("{model}/predictions/{id}")
    @Operation(summary = "Delete a prediction")
    public void deletePrediction(long model, UUID id) {
        predictions.delete(owner(), model, id);
    }

    private String owner() {
        return identity.getPrincipal().getName();
    }
}

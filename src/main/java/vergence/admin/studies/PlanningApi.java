package vergence.admin.studies;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import vergence.platform.Problem;
import vergence.study.Planning;

@Path("/api/planning")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Planning")
class PlanningApi {
    record PanelSize(int raters) {}

    record CameraDistance(double centimetres) {}

    @GET
    @Path("panel-size")
    @Operation(summary = "The ratings of each stimulus needed for a 95% interval of a given half-width")
    public PanelSize panelSize(@RestQuery @Nullable String ci95, @RestQuery @Nullable String sd) {
        return new PanelSize(Planning.ratersNeeded(number("ci95", ci95), number("sd", sd)));
    }

    @GET
    @Path("camera-distance")
    @Operation(summary = "The largest comfortable distance between two cameras")
    public CameraDistance cameraDistance(
            @RestQuery("focal_mm") @Nullable String focal,
            @RestQuery("near_m") @Nullable String near,
            @RestQuery("far_m") @Nullable String far) {
        return new CameraDistance(100
                * Planning.largestCameraDistanceMetres(
                        number("focal_mm", focal), number("near_m", near), number("far_m", far)));
    }

    /** JAX-RS would answer a malformed number with 404. */
    private static double number(String name, @Nullable String text) {
        try {
            return Double.parseDouble(String.valueOf(text));
        } catch (NumberFormatException e) {
            throw Problem.invalid("Give a number for " + name + ".");
        }
    }
}

package vergence.admin.alignment;

import com.fasterxml.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import vergence.admin.AlignmentJson;
import vergence.admin.Alignments;
import vergence.admin.SafeguardQuery;
import vergence.platform.Problem;
import vergence.study.Drafts;
import vergence.study.Inspections;
import vergence.study.Studies;
import vergence.video.Alignment;

/** What was measured on a study's clips, and their correction. */
@Path("/api/studies")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Alignment")
class AlignmentApi {
    /** A null alignment leaves the views as they were shot. */
    @JsonNaming(SnakeCaseStrategy.class)
    record Correction(boolean swapEyes, @Nullable Alignment alignment) {}

    private final Studies studies;
    private final Drafts drafts;
    private final Inspections inspections;
    private final Alignments alignments;

    AlignmentApi(Studies studies, Drafts drafts, Inspections inspections, Alignments alignments) {
        this.studies = studies;
        this.drafts = drafts;
        this.inspections = inspections;
        this.alignments = alignments;
    }

    @GET
    @Path("{slug}/alignment")
    @Operation(summary = "The disparity range, warnings and proposed alignment of each uploaded stereo clip")
    public List<AlignmentJson> clips(String slug) {
        return alignments.of(studies.get(slug));
    }

    @PUT
    @Path("{slug}/sources/{source}/alignment")
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Set a clip's alignment and the order of its eyes, and encode it again")
    public List<AlignmentJson> correct(
            String slug,
            String source,
            @RestQuery @Nullable String condition,
            @BeanParam SafeguardQuery terms,
            @Nullable Correction correction) {
        if (correction == null) {
            throw Problem.invalid("Send swap_eyes and alignment as JSON.");
        }
        return alignments.of(drafts.correctClip(
                slug, source, condition, correction.swapEyes(), correction.alignment(), terms.safeguards()));
    }

    @POST
    @Path("{slug}/sources/{source}/swap")
    @Operation(summary = "Swap a clip's eyes, mirror its alignment to match, and encode it again")
    public List<AlignmentJson> swap(
            String slug, String source, @RestQuery @Nullable String condition, @BeanParam SafeguardQuery terms) {
        return alignments.of(drafts.swapEyes(slug, source, condition, terms.safeguards()));
    }

    @GET
    @Path("{slug}/alignment/{id}/{moment: before|after}.png")
    @Produces("image/png")
    @Operation(summary = "A red-cyan anaglyph of a clip, before or after alignment")
    public byte[] anaglyph(String slug, UUID id, String moment) {
        return inspections
                .anaglyph(studies.get(slug), id, moment.equals("after"))
                .orElseThrow(() -> Problem.notFound("There is no such anaglyph. The clip may have changed since."));
    }
}

package vergence.panel.checks;

import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.jboss.resteasy.reactive.Cache;
import org.jspecify.annotations.Nullable;
import vergence.platform.Problem;
import vergence.study.Checks;
import vergence.study.Condition;
import vergence.study.PackedCopies;
import vergence.study.Studies;
import vergence.study.Study;

/** Tries a device before its owner is asked for anything. Nothing is stored. */
@Path("/s/{slug}/device")
@Produces(MediaType.APPLICATION_JSON)
@Cache(noStore = true)
class DeviceResource {
    /**
     * @param measure whether the device is to be measured now
     * @param display the one to run the player in
     * @param fallback for a browser without WebCodecs: refuse, preparing or ready
     */
    record Plan(boolean measure, String display, String fallback) {}

    record Verdict(@Nullable String refusal) {}

    private final Studies studies;
    private final SampleClips samples;
    private final PackedCopies packed;

    DeviceResource(Studies studies, SampleClips samples, PackedCopies packed) {
        this.studies = studies;
        this.samples = samples;
        this.packed = packed;
    }

    @GET
    public Plan plan(String slug) {
        Study study = studies.get(slug);
        boolean falls = PackedCopies.allowed(study) && study.state != Study.State.DRAFT && !study.simulated;
        boolean flat = study.design().conditions().stream().allMatch(Condition::flat);
        return new Plan(
                takesNewcomers(study) && study.design().checks().device() != Checks.Mode.OFF,
                flat ? "2d" : study.design().viewing().displays().get(0),
                !falls ? "refuse" : packed.prepare(study) ? "ready" : "preparing");
    }

    @POST
    @Consumes(MediaType.APPLICATION_JSON)
    public Verdict judge(String slug, @Nullable Device device) {
        if (device == null) {
            throw Problem.invalid("The body must describe the device.");
        }
        Study study = open(slug);
        Checks checks = study.design().checks();
        return new Verdict(device.refusal(checks, samples.demands(study))
                .filter(refusal -> checks.device() == Checks.Mode.REQUIRE)
                .orElse(null));
    }

    @GET
    @Path("clip")
    public SampleClips.Clip clip(String slug) {
        return samples.clip(open(slug), Check.DEVICE, "/s/" + slug + "/device/clip");
    }

    @GET
    @Path("clip/{part: left|right|packed}")
    @Produces("video/mp4")
    public Response video(String slug, String part) {
        return samples.video(open(slug), Check.DEVICE, part);
    }

    private Study open(String slug) {
        Study study = studies.get(slug);
        if (!takesNewcomers(study)) {
            throw Problem.conflict("This study takes no participants now.");
        }
        return study;
    }

    private static boolean takesNewcomers(Study study) {
        return study.state == Study.State.OPEN && !study.simulated;
    }
}

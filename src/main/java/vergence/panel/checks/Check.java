package vergence.panel.checks;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.Function;
import vergence.platform.Problem;
import vergence.study.Checks;
import vergence.study.Viewing;

/** The checks, in the order in which they are taken: those for the bare eye come before any glasses go on. */
enum Check {
    DEVICE(Checks::device, "Their device could not keep up with the clips."),
    SCALE(Checks::scale, "They did not match a bank card to a believable screen size."),
    DISTANCE(Checks::distance, "They were not measured at the viewing distance asked for."),
    GREY_LEVELS(Checks::greyLevels, "They could not tell dark or bright greys apart."),
    ACUITY(Checks::acuity, "They did not pass the acuity check."),
    COLOUR(Checks::colour, "They did not pass the colour plates."),
    STEREO(Checks::stereo, "They did not see the depth in the stereograms."),
    GHOSTING(Checks::ghosting, "Their glasses let too much through to the wrong eye."),
    DEPTH_QUESTION(Checks::depthQuestion, "They could not tell 2D clips from 3D ones.");

    /** What the researcher reads of someone whom it screened out. */
    final String failure;

    @SuppressWarnings("ImmutableEnumChecker") // An accessor, which has no state.
    private final Function<Checks, Checks.Mode> mode;

    Check(Function<Checks, Checks.Mode> mode, String failure) {
        this.mode = mode;
        this.failure = failure;
    }

    static Check named(String id) {
        return Arrays.stream(values())
                .filter(check -> check.id().equals(id))
                .findFirst()
                .orElseThrow(() -> Problem.notFound("There is no check called " + id + "."));
    }

    /** Its key in a study file. */
    String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    Checks.Mode mode(Checks checks) {
        return mode.apply(checks);
    }

    boolean appliesTo(String display) {
        return switch (this) {
            case STEREO, DEPTH_QUESTION -> Viewing.known().contains(display);
            case GHOSTING -> Viewing.canGhost(display);
            default -> true;
        };
    }

    /** Whether another display calls for it again. Distance does, since the picture's height changes. */
    boolean tiedToDisplay() {
        return this == DISTANCE || this == STEREO || this == GHOSTING || this == DEPTH_QUESTION;
    }

    /** Whether someone may be unable to take it through no fault: no card at hand, or one eye. */
    boolean skippable() {
        return this == SCALE || this == DISTANCE;
    }
}

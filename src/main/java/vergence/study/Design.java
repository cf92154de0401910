package vergence.study;

import java.util.List;
import java.util.Optional;
import vergence.study.keys.AtMost;
import vergence.study.keys.Default;
import vergence.study.keys.Within;
import vergence.video.Size;

/**
 * A study file with its template filled in. Only {@link StudyFile} makes one, so every design has been checked.
 *
 * @param size the box that every view is scaled down to fit
 * @param greySeconds how long grey is shown before each clip, at the least
 * @param consent plain text, with a blank line between paragraphs
 * @param instructions the researcher's own words, shown beside the standard ones; may be empty
 * @param sessions empty for one session with every condition; see {@link #sessionPlans()}
 */
public record Design(
        int format,
        String title,
        String template,
        @Default("{\"width\": 720, \"height\": 480}") Size size,
        @Default("sscqs") RatingKind rating,
        @Default("true") boolean replay,
        @Default("0") @Within(min = 0, max = 30) double greySeconds,
        @Default(Design.GENERAL_CONSENT) String consent,
        @Default("") String instructions,
        @Default("[]") @AtMost(100) List<Question> questions,
        @AtMost(100) List<Scale> scales,
        @AtMost(100) List<Group> groups,
        @Default("[]") @AtMost(100) List<Regression> regressions,
        @AtMost(1000) List<Condition> conditions,
        @Default("[]") @AtMost(100) List<SessionPlan> sessions,
        @Default("[]") @AtMost(100) List<TrainingClip> training,
        @Default("[]") @AtMost(5000) List<Source> sources,
        @Default("{}") Viewing viewing,
        @Default("{}") Checks checks,
        @Default("{}") Attention attention,
        @Default("{}") Allocation allocation,
        @Default("{}") Recruiting recruiting) {

    static final String GENERAL_CONSENT = """
            You will watch short video clips and say how they look to you. Taking part is voluntary, and you may stop \
            at any time.

            We store your ratings and how the clips played on your device, under a random pseudonym. We do not ask for \
            your name. The ratings may be published as a research dataset.
            """;

    /** A model to fit between scales, which are given by name. */
    public record Regression(String response, List<String> predictors) {}

    /** A condition shown on each training source before the trials, with the words shown beside it. */
    public record TrainingClip(
            String condition, @Default("") String caption) {}

    public Scale scale(String name) {
        return scales.stream()
                .filter(scale -> scale.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    public Group group(String name) {
        return groups.stream()
                .filter(group -> group.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    public Condition condition(String name) {
        return conditions.stream()
                .filter(condition -> condition.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    public Optional<Source> source(String name) {
        return sources.stream().filter(source -> source.name().equals(name)).findFirst();
    }

    public List<ClipRef> clips() {
        return sources.stream().flatMap(source -> source.clips().stream()).toList();
    }

    /** Never empty. */
    public List<SessionPlan> sessionPlans() {
        return sessions.isEmpty()
                ? List.of(new SessionPlan(
                        "main", "", conditions.stream().map(Condition::name).toList()))
                : sessions;
    }

    /** The reference that shows the same eyes as the condition, or else the stereo one. A reference is its own. */
    public Optional<Condition> referenceOf(Condition condition) {
        return reference(condition.shows()).or(() -> reference(Condition.Shows.BOTH));
    }

    private Optional<Condition> reference(Condition.Shows shows) {
        return conditions.stream()
                .filter(each -> each.reference() && each.shows() == shows)
                .findFirst();
    }

    public List<Scale> scalesOf(Group group) {
        return group.scales().stream().map(this::scale).toList();
    }
}

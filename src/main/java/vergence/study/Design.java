package vergence.study;

import java.util.List;
import java.util.Optional;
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
        Size size,
        RatingKind rating,
        boolean replay,
        double greySeconds,
        String consent,
        String instructions,
        List<Question> questions,
        List<Scale> scales,
        List<Group> groups,
        List<Regression> regressions,
        List<Condition> conditions,
        List<SessionPlan> sessions,
        List<TrainingClip> training,
        List<Source> sources,
        Viewing viewing,
        Checks checks,
        Attention attention,
        Allocation allocation,
        Recruiting recruiting) {

    /** A model to fit between scales, which are given by name. */
    public record Regression(String response, List<String> predictors) {}

    /** A condition shown on each training source before the trials, with the words shown beside it. */
    public record TrainingClip(String condition, String caption) {}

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

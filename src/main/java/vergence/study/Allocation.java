package vergence.study;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import vergence.study.keys.Default;
import vergence.study.keys.KeyRules;
import vergence.study.keys.Within;

/**
 * How stimuli are shared out among participants. A group's target is the usable ratings wanted of each stimulus.
 *
 * @param sessionSize the most stimuli in a session, references included; absent to show everyone all of them
 * @param interval the half-width of the 95% confidence interval, in points of the scale, that is enough to close
 * @param matchQuestion the demographic question, such as an age band, on which groups are kept alike
 */
public record Allocation(
        @Within(min = Allocation.MIN_SESSION_SIZE, max = 10_000) @Nullable
        Integer sessionSize,

        @Default("false") boolean autoClose,
        @Nullable Double interval,
        @Default("30") @Within(min = 0.1, max = 10_080) double abandonMinutes,
        @Nullable String matchQuestion,
        @Default("false") boolean matchDisplay) {
    /** A short session takes about this many stimuli from each of its sources, one of them the reference. */
    public static final int STIMULI_PER_SOURCE = 6;

    /** Room for a good, a middling and a bad stimulus, each with a reference of its own, and a little more. */
    static final int MIN_SESSION_SIZE = 8;

    /** How long a silent participant keeps their place. */
    public Duration patience() {
        return Duration.ofMillis(Math.round(abandonMinutes * 60_000));
    }

    /** How many of a session's stimuli one participant rates. */
    public int shown(int stimuli) {
        return sessionSize == null ? stimuli : Math.min(stimuli, sessionSize);
    }

    /** The usable participants that it takes to rate each stimulus so often. An estimate, if sessions are split. */
    public int participantsFor(Design design, int ratings) {
        int sources = (int)
                design.sources().stream().filter(source -> !source.training()).count();
        double most = ratings;
        for (SessionPlan plan : design.sessionPlans()) {
            int conditions = plan.conditions().size();
            int shown = shown(sources * conditions);
            long tests = plan.conditions().stream()
                    .filter(name -> !design.condition(name).reference())
                    .count();
            if (shown < sources * conditions) {
                boolean withReferences = tests > 0 && tests < conditions;
                double references = withReferences ? shown / (double) Math.min(conditions, STIMULI_PER_SOURCE) : 0;
                double wanted = (double) ratings * sources * (withReferences ? tests : conditions);
                most = Math.max(most, wanted / (shown - Math.ceil(references)));
            }
        }
        return (int) Math.ceil(most);
    }

    void check(Design design) {
        KeyRules.range("allocation.interval", interval, 0.01, design.rating().top());
        KeyRules.require(interval == null || autoClose, "allocation.interval", "this needs auto_close to be true.");
        if (matchQuestion != null) {
            List<String> withChoices = design.questions().stream()
                    .filter(question -> !question.choices().isEmpty())
                    .map(Question::name)
                    .toList();
            KeyRules.require(
                    withChoices.contains(matchQuestion),
                    "allocation.match_question",
                    "name one of the study's questions that has choices.");
        }
    }
}

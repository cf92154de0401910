package vergence.study;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import vergence.video.Eye;

/**
 * A source under a condition, before anything is encoded.
 *
 * @param caption the words beside a training clip
 */
record PlannedStimulus(
        String source,
        boolean training,
        Condition condition,
        Clip clip,
        @Nullable String caption) {
    /** Leaves out the conditions for which the source has no clip. */
    static List<PlannedStimulus> of(Design design, Source source) {
        Stream<Optional<PlannedStimulus>> wanted = source.training()
                ? design.training().stream().map(each -> of(source, design.condition(each.condition()), each.caption()))
                : design.conditions().stream().map(condition -> of(source, condition, null));
        return wanted.flatMap(Optional::stream).toList();
    }

    private static Optional<PlannedStimulus> of(Source source, Condition condition, @Nullable String caption) {
        return source.clipFor(condition)
                .map(clip -> new PlannedStimulus(source.name(), source.training(), condition, clip, caption));
    }

    static List<PlannedView> distinctViews(List<PlannedStimulus> stimuli) {
        return stimuli.stream()
                .flatMap(stimulus -> Stream.of(stimulus.left(), stimulus.right()))
                .distinct()
                .toList();
    }

    String name() {
        return source + "_" + condition.name();
    }

    /** What the left eye is shown. */
    PlannedView left() {
        return view(condition.shows() == Condition.Shows.RIGHT ? Eye.RIGHT : Eye.LEFT);
    }

    /** What the right eye is shown. */
    PlannedView right() {
        return view(condition.shows() == Condition.Shows.LEFT ? Eye.LEFT : Eye.RIGHT);
    }

    private PlannedView view(Eye eye) {
        return new PlannedView(
                clip, clip.mono() ? Eye.LEFT : eye, eye == Eye.LEFT ? condition.left() : condition.right());
    }
}

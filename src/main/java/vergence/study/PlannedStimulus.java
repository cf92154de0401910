package vergence.study;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import vergence.video.Encoding;
import vergence.video.Eye;

/**
 * A source under a condition, before anything is encoded.
 *
 * @param caption the words beside a training clip
 */
record PlannedStimulus(
        Source source, Condition condition, @Nullable String caption) {
    static List<PlannedStimulus> of(Design design, Source source) {
        if (source.training()) {
            return design.training().stream()
                    .map(clip -> new PlannedStimulus(source, design.condition(clip.condition()), clip.caption()))
                    .toList();
        }
        return design.conditions().stream()
                .map(condition -> new PlannedStimulus(source, condition, null))
                .toList();
    }

    static List<PlannedView> distinctViews(List<PlannedStimulus> stimuli) {
        return stimuli.stream()
                .flatMap(stimulus -> Stream.of(stimulus.left(), stimulus.right()))
                .distinct()
                .toList();
    }

    String name() {
        return source.name() + "_" + condition.name();
    }

    /** What the left eye is shown. */
    PlannedView left() {
        Encoding own = condition.left();
        return own != null
                ? new PlannedView(Eye.LEFT, own)
                : new PlannedView(Eye.RIGHT, Objects.requireNonNull(condition.right()));
    }

    /** What the right eye is shown. */
    PlannedView right() {
        Encoding own = condition.right();
        return own != null ? new PlannedView(Eye.RIGHT, own) : left();
    }
}

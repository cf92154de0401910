package vergence.study;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import vergence.study.keys.Default;

/**
 * A scene.
 *
 * @param training shown only in training, and never in the trials
 * @param clip its own clip, whose keys the study file writes beside the name
 * @param supplied a clip for each supplied condition, by the condition's name
 */
public record Source(
        String name,
        Clip clip,
        boolean training,
        @Default("{}") Map<String, String> tags,
        @Default("{}") Map<String, Clip> supplied) {
    /** Its own clip, if it has one, and then the supplied ones. */
    public List<ClipRef> clips() {
        Stream<ClipRef> own = clip.hasFootage() ? Stream.of(new ClipRef(name, null, clip)) : Stream.empty();
        return Stream.concat(
                        own,
                        supplied.entrySet().stream()
                                .map(each -> new ClipRef(name, each.getKey(), trimmed(each.getValue()))))
                .toList();
    }

    /** What the condition is made from, if this source has it. */
    public Optional<Clip> clipFor(Condition condition) {
        return condition.supplied()
                ? Optional.ofNullable(supplied.get(condition.name())).map(this::trimmed)
                : Optional.of(clip).filter(Clip::hasFootage);
    }

    /** The files that it needs, as the study file writes them. */
    public List<String> paths() {
        return clips().stream()
                .flatMap(each -> each.clip().paths().stream())
                .distinct()
                .toList();
    }

    /** Where there is a clip of its own, the trim is that clip's: stimuli made from it elsewhere are already cut. */
    private Clip trimmed(Clip suppliedClip) {
        return clip.hasFootage() ? suppliedClip : suppliedClip.orTrimOf(clip);
    }
}

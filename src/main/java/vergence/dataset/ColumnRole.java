package vergence.dataset;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a column can be for, with the option that names it and the headings that give it away. */
enum ColumnRole {
    RATER(
            ReadOptions.Key.RATER,
            withSuffixes(
                    "rater", "subject", "participant", "observer", "tester", "viewer", "assessor", "worker", "user")),
    STIMULUS(ReadOptions.Key.STIMULUS, withSuffixes("stimulus", "video", "clip", "file", "pvs", "image", "sequence")),
    SCORE(ReadOptions.Key.SCORE, List.of("score", "rating", "vote", "opinion score")),
    SCALE(ReadOptions.Key.SCALE),
    GROUP(null),
    SESSION(ReadOptions.Key.SESSION),
    DISPLAY(ReadOptions.Key.DISPLAY),
    SOURCE(ReadOptions.Key.SOURCE),
    CONDITION(ReadOptions.Key.CONDITION),
    IS_REFERENCE(null),
    REFERENCE(null),
    LEFT(null),
    RIGHT(null),
    FINISHED(null),
    USABLE(null),
    KIND(null),
    IS_TRAINING(null),
    SIMULATED(null),
    PILOT(null);

    final ReadOptions.@Nullable Key option;

    @SuppressWarnings("ImmutableEnumChecker") // An unmodifiable list.
    final List<String> headings;

    ColumnRole(ReadOptions.@Nullable Key option) {
        this.option = option;
        headings = List.of(id());
    }

    ColumnRole(ReadOptions.Key option, List<String> headings) {
        this.option = option;
        this.headings = headings;
    }

    private static List<String> withSuffixes(String... words) {
        return Stream.of(words)
                .flatMap(word -> Stream.of(word, word + " name", word + " id"))
                .toList();
    }

    String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Whether it says something about the stimulus, and so must be the same in all the rows of one. */
    boolean describesStimulus() {
        return compareTo(SOURCE) >= 0 && compareTo(RIGHT) <= 0;
    }
}

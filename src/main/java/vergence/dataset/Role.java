package vergence.dataset;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import vergence.dataset.ReadOptions.Key;

/** What a column can be for, with the option that names it and the headings that give it away. */
enum Role {
    RATER(
            Key.RATER,
            withSuffixes(
                    "rater", "subject", "participant", "observer", "tester", "viewer", "assessor", "worker", "user")),
    STIMULUS(Key.STIMULUS, withSuffixes("stimulus", "video", "clip", "file", "pvs", "image", "sequence")),
    SCORE(Key.SCORE, List.of("score", "rating", "vote", "opinion score")),
    SCALE(Key.SCALE),
    GROUP(null),
    SESSION(Key.SESSION),
    DISPLAY(Key.DISPLAY),
    SOURCE(Key.SOURCE),
    CONDITION(Key.CONDITION),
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

    final @Nullable Key option;

    @SuppressWarnings("ImmutableEnumChecker") // An unmodifiable list.
    final List<String> headings;

    Role(@Nullable Key option) {
        this.option = option;
        headings = List.of(id());
    }

    Role(Key option, List<String> headings) {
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

package vergence.panel.checks;

import static org.assertj.core.api.Assertions.assertThat;
import static vergence.study.Checks.Mode.OFF;
import static vergence.study.Checks.Mode.RECORD;
import static vergence.study.Checks.Mode.REQUIRE;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vergence.panel.checks.CheckProgress.Past;
import vergence.study.Checks;

class CheckProgressTest {
    private static final Checks ALL_RECORDED = checks(RECORD, RECORD);
    private static final Checks STEREO_ONLY = checks(OFF, REQUIRE);

    @Test
    void aGuesserPassesLessThanOnceInAHundredWithEveryRetrySwapAndDisplay() {
        Quiz quiz = Quiz.of(Check.STEREO).orElseThrow();
        List<String> solution = quiz.drawSolution(new Random(3));
        List<String> sides = List.of("up", "right", "down", "left");
        int guesses = 1 << (2 * quiz.items());

        long passing = IntStream.range(0, guesses)
                .mapToObj(guess -> IntStream.range(0, quiz.items())
                        .mapToObj(item -> sides.get((guess >> (2 * item)) & 3))
                        .toList())
                .filter(choices -> quiz.mark(solution, choices).outcome() == Outcome.PASSED)
                .count();

        assertThat(passing)
                .as("all seven right, or one of seven wrong in one of three ways")
                .isEqualTo(1 + 7 * 3);
        assertThat(mostRounds(List.of()) * passing / (double) guesses).isLessThan(0.01);
    }

    /** Over every way of not passing, and of changing display or swapping in between. */
    private static int mostRounds(List<Past> history) {
        int most = history.size();
        for (String display : List.of("anaglyph", "cross-eyed")) {
            for (boolean swapped : List.of(false, true)) {
                if (history.size() < 8
                        && new CheckProgress(STEREO_ONLY, display, swapped, history)
                                .failed()
                                .isEmpty()) {
                    for (Outcome outcome : List.of(Outcome.FAILED, Outcome.REVERSED)) {
                        Past round = new Past(Check.STEREO, display, swapped, outcome);
                        most = Math.max(
                                most,
                                mostRounds(Stream.concat(history.stream(), Stream.of(round))
                                        .toList()));
                    }
                }
            }
        }
        return most;
    }

    @Test
    void noAnswerToAStereogramIsLikelierThanAnother() {
        Random random = new Random(5);
        List<String> answers = Stream.generate(() ->
                        Quiz.of(Check.STEREO).orElseThrow().drawSolution(random).subList(0, 7))
                .limit(1000)
                .flatMap(List::stream)
                .toList();

        for (Direction direction : Direction.values()) {
            assertThat(answers.stream().filter(direction.id()::equals).count()).isBetween(1620L, 1880L);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "anaglyph, device scale distance distance grey_levels acuity colour stereo ghosting depth_question",
        "side-by-side, device scale distance distance grey_levels acuity colour stereo depth_question",
        "2d, device scale distance distance grey_levels acuity colour"
    })
    void failingChecksThatOnlyRecordTurnsNobodyAway(String display, String expected) {
        List<Past> history = new ArrayList<>();
        CheckProgress progress = new CheckProgress(ALL_RECORDED, display, false, history);
        while (progress.next().isPresent() && progress.failed().isEmpty()) {
            history.add(new Past(progress.next().orElseThrow(), display, false, Outcome.FAILED));
        }

        assertThat(history).map(round -> round.check().id()).containsExactly(expected.split(" "));
        assertThat(progress.failed()).isEmpty();
    }

    @Test
    void aStereoPassHoldsOnlyForItsDisplayAndSwap() {
        List<Past> passed = List.of(new Past(Check.STEREO, "anaglyph", true, Outcome.PASSED));

        assertThat(new CheckProgress(STEREO_ONLY, "anaglyph", true, passed).next())
                .isEmpty();
        assertThat(new CheckProgress(STEREO_ONLY, "anaglyph", false, passed).next())
                .contains(Check.STEREO);
        assertThat(new CheckProgress(STEREO_ONLY, "side-by-side", true, passed).next())
                .contains(Check.STEREO);
    }

    @Test
    void reversedGlassesOnTheLastTryStillGetTheirSwap() {
        List<Past> history = Stream.of(Outcome.FAILED, Outcome.FAILED, Outcome.REVERSED)
                .map(outcome -> new Past(Check.STEREO, "anaglyph", false, outcome))
                .toList();

        CheckProgress progress = new CheckProgress(STEREO_ONLY, "anaglyph", false, history);

        assertThat(progress.failed()).isEmpty();
        assertThat(progress.previous(Check.STEREO)).contains(Outcome.REVERSED);
    }

    @Test
    void aRequiredCheckCannotBeSkippedPast() {
        Past device = new Past(Check.DEVICE, "2d", false, Outcome.PASSED);
        Past skipped = new Past(Check.SCALE, "2d", false, Outcome.SKIPPED);

        assertThat(new CheckProgress(checks(REQUIRE, OFF), "2d", false, List.of(device, skipped, skipped)).failed())
                .contains(Check.SCALE);
    }

    static Checks checks(Checks.Mode others, Checks.Mode stereo) {
        return new Checks(
                others, others, others, others, others, others, stereo, others, others, 960, 540, 30, 10, 3, 0.5, 10);
    }
}

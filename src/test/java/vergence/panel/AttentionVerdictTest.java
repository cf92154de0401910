package vergence.panel;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static vergence.panel.Trial.Kind.GOLD;
import static vergence.panel.Trial.Kind.REPEAT;
import static vergence.panel.Trial.Kind.TEST;
import static vergence.panel.Trial.Kind.TRAP;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vergence.panel.AttentionVerdict.Rated;
import vergence.study.Attention;
import vergence.study.RatingKind;
import vergence.study.StudyFile;

class AttentionVerdictTest {
    private static final Attention DEFAULTS = rules("");
    private static final AttentionVerdict SOUND = new AttentionVerdict(true, true, List.of());

    @Test
    void oneMissedTrapCostsTheDataAndTwoCostThePay() {
        assertThat(judge(rated(TRAP, 0, 1, 30, 99), rated(TRAP, 0, 4, 81, 0))).isEqualTo(SOUND);
        assertThat(judge(rated(TRAP, 0, 1, 50, 30), rated(TRAP, 0, 4, 90, 0)))
                .isEqualTo(new AttentionVerdict(false, true, List.of("Missed the instruction in 1 of 2 trap trials.")));
        assertThat(judge(rated(TRAP, 0, 1, 50, 30), rated(TRAP, 0, 4, 50, 90)).paid())
                .isFalse();
    }

    @ParameterizedTest
    @CsvSource({
        "SSCQS, 20, true",
        "SSCQS, 40, true",
        "SSCQS, 45, false",
        "ACR, 2, true",
        "ACR, 3, false",
        "ACR_FRACTIONAL, 2.5, true",
        "ACR_FRACTIONAL, 1.2, false"
    })
    void aTrapIsObeyedAnywhereWithinItsLabel(RatingKind kind, double score, boolean obeyed) {
        assertThat(AttentionTraps.obeyed(kind, 1, score)).isEqualTo(obeyed);
    }

    @Test
    void goldFailsOnlyWhenTheWorstClipWinsClearlyOnEveryScale() {
        assertThat(judge(rated(GOLD, 0, 4, 60, 20), rated(GOLD, 1, 0, 65, 90))).isEqualTo(SOUND);
        assertThat(judge(rated(GOLD, 0, 4, 60, 20), rated(GOLD, 1, 0, 75, 90)))
                .isEqualTo(new AttentionVerdict(false, true, List.of("Rated the worst gold clips above the best.")));
    }

    @Test
    void aRepeatIsComparedWithTheSameClipsFirstRating() {
        assertThat(judge(rated(REPEAT, 1, 0, 40, 0), rated(REPEAT, 7, 0, 50, 90)))
                .isEqualTo(SOUND);
        assertThat(judge(rated(REPEAT, 1, 0, 60, 40)).reasons())
                .containsExactly("Rated repeated clips 40% of the scale apart, on average.");
    }

    @Test
    void aStraightLineMustRunThroughEveryScale() {
        List<Rated> level = IntStream.range(0, 10)
                .mapToObj(i -> rated(TEST, i, 0, i == 0 ? 5 : 49 + i % 3, 70))
                .toList();
        List<Rated> comfortable = IntStream.range(0, 10)
                .mapToObj(i -> rated(TEST, i, 0, 100, 10 * i))
                .toList();

        assertThat(AttentionVerdict.of(level, 0, DEFAULTS, RatingKind.SSCQS))
                .isEqualTo(new AttentionVerdict(false, true, List.of("Gave nearly every clip the same score.")));
        assertThat(AttentionVerdict.of(comfortable, 0, DEFAULTS, RatingKind.SSCQS))
                .isEqualTo(SOUND);
    }

    @Test
    void withAttentionOffNothingCountsAgainstAnyone() {
        List<Rated> careless = IntStream.range(0, 10)
                .mapToObj(i -> new Rated(TEST, 1, i, 0, List.of(50.0), 10, true))
                .toList();

        assertThat(AttentionVerdict.of(careless, 9, DEFAULTS, RatingKind.SSCQS).reasons())
                .hasSize(4);
        assertThat(AttentionVerdict.of(careless, 9, rules("attention: off"), RatingKind.SSCQS))
                .isEqualTo(SOUND);
    }

    @ParameterizedTest
    @CsvSource({
        "20, 5, 11200, false, ''",
        "20, 6, 10000, false, dropped",
        "0, 0, 11300, false, speed",
        "0, 0, 5000, false, speed",
        "0, 0, 10000, true, Full screen"
    })
    void aTenSecondClipPlaysBadlyPastTheLimits(int dropped, int late, int milliseconds, boolean left, String fault) {
        String found = new PlaybackReport(250, dropped, late, milliseconds, "webgl", false, 1, 1, 0, true, left)
                .fault(10, DEFAULTS)
                .orElse("");

        assertThat(found).contains(fault);
        assertThat(found.isEmpty()).isEqualTo(fault.isEmpty());
    }

    /** Beside ten test trials, where stimulus i was given 10 i on both scales. */
    private static AttentionVerdict judge(Rated... checks) {
        List<Rated> trials = new ArrayList<>(List.of(checks));
        IntStream.range(0, 10).forEach(i -> trials.add(rated(TEST, i, 0, 10 * i, 10 * i)));
        return AttentionVerdict.of(trials, 0, DEFAULTS, RatingKind.SSCQS);
    }

    private static Rated rated(Trial.Kind kind, long stimulus, int label, double first, double second) {
        return new Rated(kind, 1, stimulus, label, List.of(first, second), 2000, false);
    }

    private static Attention rules(String keys) {
        return StudyFile.read("study.yaml", ("title: T\n" + keys).getBytes(UTF_8))
                .attention();
    }
}

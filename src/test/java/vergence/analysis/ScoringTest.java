package vergence.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static vergence.analysis.Tables.UNRATED;
import static vergence.analysis.Tables.rejected;
import static vergence.analysis.Tables.row;
import static vergence.analysis.Tables.score;
import static vergence.analysis.Tables.scores;

import java.util.Arrays;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;

/** Cases small enough to work out on paper. */
class ScoringTest {
    private static final Offset<Double> CLOSE = within(1e-6);
    /** The rescaled values of z = -1 and z = 1. */
    private static final double LOW = 200.0 / 6;

    private static final double HIGH = 400.0 / 6;

    @Test
    void theIntervalComesFromStudentsT() {
        StimulusScore only = score(Tables.of(row(1), row(2), row(3)), Method.MOS, Screen.NONE)
                .stimuli()
                .get(0);
        assertThat(only.score()).isEqualTo(2);
        assertThat(only.sd()).isEqualTo(1);
        assertThat(only.ci95()).isCloseTo(4.302653 / Math.sqrt(3), CLOSE);
    }

    @Test
    void repeatsAreAveragedBeforeRatersAre() {
        RatingTable table = Tables.of(row(1), row(5));
        Tables.addSession(table, "r0", "", 2);
        Tables.addSession(table, "r0", "later", 3);
        ScaleResult result = score(table, Method.MOS, Screen.NONE);
        assertThat(scores(result)).containsExactly(3.5);
        assertThat(result.stimuli().get(0).n()).isEqualTo(2);
        assertThat(result.raters()).extracting(RaterResult::n).containsExactly(3, 1);
    }

    @Test
    void zmosRemovesEachRatersOffsetAndRange() {
        ScaleResult result = score(Tables.of(row(3, 2, 1), row(90, 50, 10)), Method.ZMOS, Screen.NONE);
        assertThat(scores(result)).containsExactly(row(HIGH, 50, LOW), CLOSE);
    }

    @Test
    void dmosLeavesReferencesOutAndIsHigherForWorseStimuli() {
        ScaleResult result = score(Tables.of(row(5, 4, 3, 2)), Method.DMOS, Screen.NONE);
        assertThat(result.stimuli()).extracting(s -> s.stimulus().name()).containsExactly("s1", "s2", "s3");
        assertThat(scores(result)).containsExactly(row(LOW, 50, HIGH), CLOSE);
    }

    @Test
    void dmosTakesTheReferenceAndTheZScoresFromEachSession() {
        RatingTable table = new RatingTable();
        Tables.addSession(table, "r0", "1", 90, 80, 70, 60);
        Tables.addSession(table, "r0", "2", 50, UNRATED, UNRATED, UNRATED, 50, 30, 10);
        Tables.addSession(table, "r0", "3", UNRATED, 5);
        ScaleResult result = score(table, Method.DMOS, Screen.NONE);
        assertThat(scores(result)).containsExactly(row(LOW, 50, HIGH, LOW, 50, HIGH), CLOSE);
        assertThat(result.raters().get(0).reason())
                .isEqualTo("1 of 1 stimulus left out in session 3: no rating of the reference of scene.");
        assertThat(scores(score(table, Method.ACR_HR, Screen.NONE))).containsExactly(-5, -15, -25, 5, -15, -35);
    }

    @Test
    void acrHrIsNotClippedAtTheTop() {
        assertThat(scores(score(Tables.of(row(4, 5, 2), row(5, 5, 1)), Method.ACR_HR, Screen.NONE)))
                .containsExactly(5.5, 2);
    }

    @Test
    void p913TakesOutEachRatersOffsetOnSparseRatings() {
        // The MOS is 3, 4: the offsets are (1 + 0) / 2 and -1.
        ScaleResult result = score(Tables.of(row(4, 4), row(2, UNRATED)), Method.P913, Screen.NONE);
        assertThat(scores(result)).containsExactly(3.25, 3.5);
        assertThat(result.raters()).extracting(RaterResult::bias).containsExactly(0.5, -1.0);
        assertThat(result.raters()).extracting(RaterResult::inconsistency).containsExactly(0.5, null);
    }

    @Test
    void agreementAveragesOverStimuliAndOverRaters() {
        // The means are 1.5, 1.5, 3, and the SDs sqrt(1/2), sqrt(1/2), 0.
        Agreement agreement = score(Tables.of(row(1, 2, 3), row(2, 1, 3)), Method.MOS, Screen.NONE)
                .agreement();
        assertThat(agreement.meanSd()).isCloseTo(Math.sqrt(2) / 3, CLOSE);
        assertThat(agreement.meanSrocc()).isCloseTo(Math.sqrt(3) / 2, CLOSE);
        assertThat(agreement.meanPlcc()).isCloseTo(Math.sqrt(3) / 2, CLOSE);
    }

    @Test
    void sroccRejectsTheRaterWhoRanksBackwardsAndGivesTheFigures() {
        double[][] rows = new double[6][];
        Arrays.fill(rows, row(1, 2, 3));
        rows[5] = row(3, 2, 1);
        ScaleResult result = score(Tables.of(rows), Method.MOS, Screen.SROCC);
        assertThat(rejected(result)).containsExactly("r5");
        assertThat(result.raters().get(5).reason()).contains("is -1.000", "2.04 SD below", "mean of 0.667", "SD 0.816");
        assertThat(scores(result)).containsExactly(1, 2, 3);
    }

    @Test
    void sroccSaysThatItCouldNotScreenAConstantRater() {
        double[][] rows = new double[7][];
        Arrays.fill(rows, row(1, 2, 3));
        rows[6] = row(2, 2, 2);
        ScaleResult result = score(Tables.of(rows), Method.MOS, Screen.SROCC);
        assertThat(rejected(result)).isEmpty();
        assertThat(result.raters().get(6).reason()).contains("Kept without screening", "do not vary");
    }

    @Test
    void bt500RejectsStrayingToBothSidesButNotToOne() {
        // Mean 3, SD 1, kurtosis 3.5: the first rater is exactly 2 SD above.
        double[] high = {5, 2, 2, 3, 3, 3, 3};
        double[][] both = new double[high.length][];
        double[][] one = new double[high.length][];
        Arrays.setAll(both, rater -> row(high[rater], 6 - high[rater], 4));
        Arrays.setAll(one, rater -> row(high[rater], high[rater], 4));

        ScaleResult result = score(Tables.of(both), Method.MOS, Screen.BT500);
        assertThat(rejected(result)).containsExactly("r0");
        assertThat(result.raters().get(0).reason()).contains("2 of 3 values (66.7%", "1 above and 1 below");
        assertThat(rejected(score(Tables.of(one), Method.MOS, Screen.BT500))).isEmpty();
    }

    @Test
    void bt500WidensItsLimitWhereRatingsAreNotNormal() {
        // The first rater is 2.85 SD out, but the kurtosis is 8.1.
        double[][] rows = new double[10][];
        Arrays.fill(rows, row(3, 3));
        rows[0] = row(5, 1);
        assertThat(rejected(score(Tables.of(rows), Method.MOS, Screen.BT500))).isEmpty();
    }

    @Test
    void aConstantRaterIsLeftOutOfZScoresEvenWhenRoundingMakesDifferencesUnequal() {
        RatingTable table = Tables.of(row(5, 4, 3, 2), row(0.9, 0.3, 0.1 + 0.2, 0.7 - 0.4));
        ScaleResult result = score(table, Method.DMOS, Screen.NONE);
        assertThat(scores(result)).containsExactly(row(LOW, 50, HIGH), CLOSE);
        RaterResult constant = result.raters().get(1);
        assertThat(constant.used()).isZero();
        assertThat(constant.rejected()).isFalse();
        assertThat(constant.reason()).contains("0.60 for all 3 stimuli", "no variance");
    }

    @Test
    void oneRaterGivesScoresButNoSpreadAgreementOrScreening() {
        ScaleResult result = score(Tables.of(row(1, 2, 3)), Method.MOS, Screen.SROCC);
        assertThat(result.stimuli().get(0)).isEqualTo(new StimulusScore(Tables.stimulus(0), 1, 1.0, null, null));
        assertThat(result.agreement()).isEqualTo(new Agreement(null, null, null));
        assertThat(String.join(" ", result.notes())).contains("until there are 6", "need two usable raters");
    }

    @Test
    void oneRatingCannotBeZScored() {
        ScaleResult result = score(Tables.of(row(3)), Method.ZMOS, Screen.NONE);
        assertThat(result.stimuli().get(0).score()).isNull();
        assertThat(result.raters().get(0).reason()).contains("only one rating");
    }

    @Test
    void withoutReferencesDmosSaysWhichMethodsWouldWork() {
        ScaleResult result = score(Tables.of(row(UNRATED, 1, 2)), Method.DMOS, Screen.NONE);
        assertThat(result.stimuli()).extracting(StimulusScore::score).containsExactly(null, null);
        assertThat(result.notes().get(0)).contains("No reference was rated", "zmos");
    }

    @Test
    void aScaleWithoutRatingsSaysSo() {
        assertThat(score(new RatingTable(), Method.DMOS, Screen.BT500).notes())
                .containsExactly("There are no ratings on this scale.");
    }

    @Test
    void badInputIsRefusedWithItsCause() {
        var moved = new Rating("r1", "", "", new RatedStimulus("s0", "elsewhere", "c0", true), "Q", 1);
        assertThatThrownBy(() -> Tables.of(row(1)).add(moved)).hasMessageContainingAll("s0", "scene", "elsewhere");
        assertThatThrownBy(() -> Tables.of(row(Double.POSITIVE_INFINITY))).hasMessageContaining("not a finite number");
        assertThatThrownBy(() -> Method.named("median")).hasMessageContainingAll("median", "acr-hr");
        assertThatThrownBy(() -> Screen.named("strict")).hasMessageContainingAll("strict", "bt500");
    }
}

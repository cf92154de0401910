package vergence.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Assume;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.stat.correlation.SpearmansCorrelation;

class ScoringPropertiesTest {
    /** A small, sparse five-point panel: ties, constant raters and missing references are all common. */
    private static List<Rating> panel(long seed) {
        Random random = new Random(seed);
        int raters = 1 + random.nextInt(20);
        int stimuli = 1 + random.nextInt(12);
        List<Rating> ratings = new ArrayList<>();
        for (int rater = 0; rater < raters; rater++) {
            boolean constant = random.nextInt(6) == 0;
            for (int i = 0; i < stimuli; i++) {
                var stimulus = new RatedStimulus("s" + i, "source" + i / 4, "c" + i % 4, i % 4 == 0);
                for (String scale : List.of("Q", "X", "Y")) {
                    if (random.nextInt(5) > 0) {
                        ratings.add(
                                new Rating("r" + rater, "", "", stimulus, scale, constant ? 3 : 1 + random.nextInt(5)));
                    }
                }
            }
        }
        return ratings;
    }

    private static RatingTable table(List<Rating> ratings) {
        RatingTable table = new RatingTable();
        ratings.forEach(table::add);
        return table;
    }

    @Property(seed = "1", tries = 400)
    void nothingIsNaNAndWhateverIsMissingHasAReason(@ForAll long seed, @ForAll Method method, @ForAll Screen screen) {
        RatingTable table = table(panel(seed));
        List<ScaleResult> scales = List.of("Q", "X", "Y").stream()
                .map(scale -> new Scoring(method, screen, 5).score(table, scale))
                .toList();
        Regression fit = Regression.of(scales.get(0), scales.subList(1, 3));
        List<ScaleCorrelation> pairs = ScaleCorrelation.among(scales);

        Findings all = Findings.of(table, Plan.forTable(table).with(method, screen));

        assertThat(List.of(scales, fit, pairs, all).toString()).doesNotContain("NaN", "Infinity");
        assertThat(scales.get(0).raters()).allMatch(rater -> rater.used() > 0 || rater.reason() != null);
        assertThat(pairs).allMatch(pair -> (pair.srocc() == null) == (pair.reason() != null));
        assertThat(fit.heldOutSrocc() != null || fit.reason() != null).isTrue();
    }

    @Property(seed = "2", tries = 400)
    void theOrderOfTheRatingsChangesNothing(@ForAll long seed, @ForAll Method method, @ForAll Screen screen) {
        // On panels this small p910 collapses, and its weights of 10^8 magnify rounding error.
        Assume.that(method != Method.P910);
        List<Rating> ratings = panel(seed);
        ScaleResult before = Tables.score(table(ratings), method, screen);
        Collections.shuffle(ratings, new Random(seed));
        assertSame(before, Tables.score(table(ratings), method, screen));
    }

    @Property(seed = "3", tries = 200)
    void zScoresDoNotDependOnHowEachRaterUsesTheScale(@ForAll long seed, @ForAll boolean dmos, @ForAll Screen screen) {
        Method method = dmos ? Method.DMOS : Method.ZMOS;
        List<Rating> stretched = panel(seed).stream()
                .map(r -> {
                    int habit = Math.floorMod(r.rater().hashCode(), 7);
                    return new Rating(r.rater(), "", "", r.stimulus(), r.scale(), habit + r.score() * (0.1 + habit));
                })
                .toList();
        assertSame(Tables.score(table(panel(seed)), method, screen), Tables.score(table(stretched), method, screen));
    }

    @Property(seed = "4", tries = 200)
    void spearmanAgreesWithCommonsMathOnTiedRatings(@ForAll long seed) {
        Random random = new Random(seed);
        double[] x = random.ints(30, -2, 3).asDoubleStream().toArray();
        double[] y = random.ints(30, 1, 6).asDoubleStream().toArray();
        assertThat(Correlations.spearman(x, y)).isCloseTo(new SpearmansCorrelation().correlation(x, y), within(1e-12));
    }

    /** As a dense matrix these 100,000 ratings would take 20 GB. */
    @Example
    void aVerySparsePanelFitsInMemory() {
        int size = 50_000;
        RatingTable table = new RatingTable();
        for (int rater = 0; rater < size; rater++) {
            table.add(new Rating("r" + rater, "", "", Tables.stimulus(rater), Tables.SCALE, 2));
            table.add(new Rating("r" + rater, "", "", Tables.stimulus((rater + 1) % size), Tables.SCALE, 4));
        }
        assertThat(Tables.scores(Tables.score(table, Method.P913, Screen.BT500)))
                .hasSize(size)
                .containsOnly(3);
    }

    private static void assertSame(ScaleResult expected, ScaleResult actual) {
        assertThat(Tables.rejected(actual)).isEqualTo(Tables.rejected(expected));
        assertThat(List.of(byName(actual), actual.agreement()))
                .usingRecursiveComparison()
                .withEqualsForType((a, b) -> Math.abs(a - b) < 1e-8, Double.class)
                .isEqualTo(List.of(byName(expected), expected.agreement()));
    }

    private static List<StimulusScore> byName(ScaleResult result) {
        return result.stimuli().stream()
                .sorted(Comparator.comparing(score -> score.stimulus().name()))
                .toList();
    }
}

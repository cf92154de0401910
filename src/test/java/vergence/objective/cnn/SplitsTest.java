package vergence.objective.cnn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SplitsTest {
    private static final ScoreScale DAMAGE = new ScoreScale("DMOS", false, true);

    @Property(tries = 60, seed = "7")
    void noSourceServesTwoPurposesAndNoSplitRepeats(
            @ForAll @IntRange(min = 3, max = 40) int sources,
            @ForAll @IntRange(min = 1, max = 30) int wanted,
            @ForAll long seed) {
        List<Split> splits = Split.forEvaluation(names(sources), wanted, seed);
        assertThat(splits).isNotEmpty().doesNotHaveDuplicates().hasSizeLessThanOrEqualTo(wanted);
        for (Split split : splits) {
            assertThat(Stream.of(split.training(), split.validation(), split.test())
                            .flatMap(List::stream))
                    .containsExactlyInAnyOrderElementsOf(names(sources));
            assertThat(split.test()).isNotEmpty().hasSameSizeAs(split.validation());
            assertThat((double) split.test().size()).isCloseTo(0.2 * sources, within(0.5));
        }
    }

    @Test
    void fiveSplitsTestEachOfTenSourcesOnceAndThreeSourcesGiveOnlySix() {
        assertThat(Split.forEvaluation(names(10), 5, 1).stream().flatMap(split -> split.test().stream()))
                .containsExactlyInAnyOrderElementsOf(names(10));
        assertThat(Split.forEvaluation(names(3), 100, 1)).hasSize(6);
    }

    @Test
    void theEvaluationTakesMediansAndTurnsBaselinesWithTheScale() {
        // One swap of neighbours among five gives Spearman 0.9 and Kendall 0.8.
        List<Standing.HeldOut> splits = List.of(split(1, 2, 3, 4, 5), split(2, 1, 3, 4, 5), split(5, 4, 3, 2, 1));
        Map<String, Map<String, Double>> baselines = new HashMap<>();
        for (int clip = 0; clip < 5; clip++) {
            baselines.put("clip" + clip, clip == 0 ? Map.of("psnr", 40.0) : Map.of("psnr", 40.0 - clip, "ssim", 0.9));
        }
        SplitEvaluation evaluation = SplitEvaluation.of(splits, DAMAGE, baselines);
        assertThat(evaluation.row("cnn_fusion").orElseThrow().median().srocc()).isCloseTo(0.9, within(1e-9));
        assertThat(evaluation.row("cnn_fusion").orElseThrow().median().krocc()).isCloseTo(0.8, within(1e-9));
        assertThat(evaluation.row("cnn").orElseThrow().median().srocc()).isCloseTo(-0.9, within(1e-9));
        assertThat(evaluation.row("cnn_svr").orElseThrow().median())
                .isEqualTo(new SplitEvaluation.Figures(null, null, null, null));
        SplitEvaluation.Figures psnr = evaluation.row("psnr").orElseThrow().median();
        assertThat(psnr.srocc()).isCloseTo(1, within(1e-9));
        assertThat(psnr.plcc()).isCloseTo(1, within(1e-3));
        assertThat(psnr.rmse()).isCloseTo(0, within(0.2));
        assertThat(evaluation.row("ssim")).as("one clip lacks it").isEmpty();
    }

    private static Standing.HeldOut split(double... predicted) {
        return new Standing.HeldOut(
                new Split(List.of("a"), List.of("b"), List.of("c")),
                1,
                IntStream.range(0, 5)
                        .mapToObj(i -> new Standing.Tested(
                                new TrainingPlan.RatedClip("clip" + i, "c", 10.0 * i),
                                new Scores(predicted[i], -predicted[i], i, 3)))
                        .toList());
    }

    private static List<String> names(int count) {
        return IntStream.range(0, count).mapToObj(i -> "source" + i).toList();
    }
}

package vergence.objective;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import vergence.objective.Evaluation.Contest;
import vergence.objective.Evaluation.Estimate;
import vergence.objective.Evaluation.Fit;
import vergence.objective.Evaluation.MetricResult;
import vergence.objective.Evaluation.Sample;
import vergence.objective.Evaluation.Subset;

class EvaluationTest {
    @Property(tries = 30, seed = "1")
    void logisticsAreRecoveredInAnyUnitAndDirection(@ForAll long seed, @ForAll @IntRange(min = -4, max = 5) int power) {
        Random random = new Random(seed);
        double unit = Math.pow(10, power) * (random.nextBoolean() ? 1 : -1);
        double steepness = 3 + 15 * random.nextDouble();
        double midpoint = 0.2 + 0.6 * random.nextDouble();
        double[] share = random.doubles(40).toArray();
        double[] x = Arrays.stream(share).map(each -> (each + 30) * unit).toArray();
        double[] four = Arrays.stream(share)
                .map(each -> 1 + 4 / (1 + Math.exp(-steepness * (each - midpoint))))
                .toArray();
        double[] five = Arrays.stream(share)
                .map(each -> 3 * (0.5 - 1 / (1 + Math.exp(steepness * (each - midpoint)))) + each + 2)
                .toArray();
        assertThat(LogisticFit.fourParameters(x, four).at(x)).containsExactly(four, within(1e-5));
        assertThat(LogisticFit.fiveParameters(x, five).at(x)).containsExactly(five, within(1e-3));
    }

    @Test
    void errorsAreThoseWorkedOutOnPaper() {
        // Two values of the metric, so the best curve meets the two groups' means: 2 and 4.
        double[] scores = {1, 2, 3, 3.5, 4, 4.5};
        List<Sample> samples = IntStream.range(0, 6)
                .mapToObj(i -> new Sample(
                        "s" + i,
                        "",
                        scores[i],
                        0.75,
                        Map.of("m", i < 3 ? 10.0 : 20.0),
                        List.of(new Subset("half", i < 3 ? "low" : "high"))))
                .toList();
        MetricResult result = Evaluation.of(List.of("m"), samples).metrics().get(0);
        Fit fit = requireNonNull(result.fourParameters());
        assertThat(requireNonNull(fit.rmse()).value()).isCloseTo(Math.sqrt(2.5 / 6), within(1e-6));
        assertThat(requireNonNull(fit.mae()).value()).isCloseTo(0.5, within(1e-6));
        assertThat(requireNonNull(fit.outlierRatio()).value()).isEqualTo(2 / 6.0);
        assertThat(requireNonNull(fit.rmse()).low()).isNull();
        assertThat(result.splits().get(0).rmse()).isCloseTo(Math.sqrt(2 / 3.0), within(1e-6));
        assertThat(result.splits().get(1).rmse()).isCloseTo(Math.sqrt(0.5 / 3), within(1e-6));
    }

    @Test
    void closerMetricWinsAndAMirroredOneTies() {
        Random random = new Random(3);
        List<Sample> samples = IntStream.range(0, 200)
                .mapToObj(i -> {
                    double score = random.nextGaussian();
                    double close = score + 0.3 * random.nextGaussian();
                    return new Sample(
                            "s" + i,
                            "",
                            score,
                            null,
                            Map.of("loose", score + random.nextGaussian(), "close", close, "mirrored", -close),
                            List.of());
                })
                .toList();
        Evaluation evaluation = Evaluation.of(List.of("loose", "close", "mirrored"), samples);
        assertThat(evaluation.contests()).extracting(Contest::better).containsExactly("close", "mirrored", null);
        assertThat(evaluation.contests().get(0).fTestP()).isLessThan(0.001);
        assertThat(evaluation.contests().get(2).fTestP()).isGreaterThan(0.9);

        Fit loose = requireNonNull(evaluation.metrics().get(0).fourParameters());
        Estimate plcc = requireNonNull(loose.plcc());
        double z = 0.5 * Math.log((1 + plcc.value()) / (1 - plcc.value()));
        assertThat(plcc.low()).as("Fisher's interval").isCloseTo(Math.tanh(z - 1.96 / Math.sqrt(197)), within(0.025));
        assertThat(plcc.high()).isCloseTo(Math.tanh(z + 1.96 / Math.sqrt(197)), within(0.025));
        assertThat(loose.outlierRatio()).isNull();
    }

    @Test
    void constantOrAbsentMetricGetsAReasonAndNoFigures() {
        List<Sample> samples = IntStream.range(0, 12)
                .mapToObj(i -> new Sample("s" + i, "", i, null, Map.of("constant", 100.0), List.of()))
                .toList();
        Evaluation evaluation = Evaluation.of(List.of("constant", "absent"), samples);
        assertThat(evaluation.metrics()).hasSize(2).allSatisfy(result -> {
            assertThat(result.srocc()).isNull();
            assertThat(result.fourParameters()).isNull();
            assertThat(result.reason()).isNotBlank();
        });
        assertThat(evaluation.contests()).isEmpty();
    }
}

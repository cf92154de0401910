package vergence.report;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vergence.analysis.Regression;
import vergence.analysis.ScaleCorrelation;
import vergence.analysis.ScaleResult;

/** All that the analysis found. Tables, charts and files are made from this, which knows nothing of a study. */
record Results(
        boolean simulated,
        List<ScaleResult> scales,
        List<ScaleCorrelation> correlations,
        List<Regression> regressions) {

    static ScaleResult find(List<ScaleResult> scales, String name) {
        return scales.stream()
                .filter(scale -> scale.scale().equals(name))
                .findFirst()
                .orElseThrow();
    }

    /** Charts are named by position, since a scale's name may hold anything. */
    Optional<Chart> scoreChart(int index) {
        ScaleResult scale = scales.get(index);
        return ScoreChart.draw(scale, simulated).map(svg -> new Chart("scores-" + (index + 1), scale.scale(), svg));
    }

    Optional<Chart> regressionChart(int index) {
        Regression fit = regressions.get(index);
        return RegressionChart.draw(fit, find(scales, fit.target()), simulated)
                .map(svg -> new Chart("regression-" + (index + 1), fit.target(), svg));
    }

    List<Chart> charts() {
        return Stream.concat(
                        IntStream.range(0, scales.size()).mapToObj(this::scoreChart),
                        IntStream.range(0, regressions.size()).mapToObj(this::regressionChart))
                .flatMap(Optional::stream)
                .toList();
    }
}

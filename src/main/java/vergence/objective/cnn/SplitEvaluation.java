package vergence.objective.cnn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import vergence.analysis.Correlations;
import vergence.objective.LogisticFit;

/**
 * How well each variant of the predictor, and each baseline, follows the scores of held-out clips. What is undefined is
 * null.
 */
public record SplitEvaluation(List<Row> predictors) {
    public static final List<String> BASELINES = List.of("psnr", "ssim");

    /** One more than the logistic has parameters. */
    private static final int FEWEST_TO_FIT = 5;

    private static final int FEWEST_TO_CORRELATE = 3;

    public record Figures(
            @Nullable Double plcc,
            @Nullable Double srocc,
            @Nullable Double krocc,
            @Nullable Double rmse) {}

    /**
     * One predictor's figures.
     *
     * @param median of each figure, over the splits where it is defined
     */
    public record Row(String id, String title, Figures median, List<Figures> splits) {}

    /**
     * Judges each predictor on the clips that each split left out.
     *
     * @param baselines by clip, its value on those of {@link #BASELINES} that it has
     */
    public static SplitEvaluation of(
            List<Standing.HeldOut> splits, ScoreScale scale, Map<String, Map<String, Double>> baselines) {
        List<Row> rows = new ArrayList<>(List.of(
                row("cnn", "3D CNN", splits, clip -> clip.predicted().mean()),
                row(
                        "cnn_fusion",
                        "3D CNN + fusion",
                        splits,
                        clip -> clip.predicted().fused()),
                row("cnn_svr", "3D CNN + SVR", splits, clip -> clip.predicted().svrMean()),
                row(
                        "cnn_fusion_svr",
                        "3D CNN + fusion + SVR",
                        splits,
                        clip -> clip.predicted().svrFused())));
        // Turned to run as the scale does, so that a positive correlation is good in every row.
        double sign = scale.higherIsBetter() ? 1 : -1;
        for (String metric : BASELINES) {
            ToDoubleFunction<Standing.Tested> value = clip ->
                    sign * baselines.getOrDefault(clip.clip().name(), Map.of()).getOrDefault(metric, Double.NaN);
            // On fewer clips or splits than the network, it would not be a comparison.
            boolean complete = splits.stream()
                    .flatMap(split -> split.clips().stream())
                    .mapToDouble(value)
                    .allMatch(Double::isFinite);
            if (complete) {
                rows.add(row(metric, metric.toUpperCase(Locale.ROOT), splits, value));
            }
        }
        return new SplitEvaluation(rows);
    }

    public Optional<Row> row(String id) {
        return predictors.stream().filter(row -> row.id.equals(id)).findFirst();
    }

    private static Row row(
            String id, String title, List<Standing.HeldOut> splits, ToDoubleFunction<Standing.Tested> value) {
        List<Figures> each = splits.stream()
                .map(split -> figures(
                        split.clips().stream().mapToDouble(value).toArray(),
                        split.clips().stream()
                                .mapToDouble(clip -> clip.clip().score())
                                .toArray()))
                .toList();
        var median = new Figures(
                median(each, Figures::plcc),
                median(each, Figures::srocc),
                median(each, Figures::krocc),
                median(each, Figures::rmse));
        return new Row(id, title, median, each);
    }

    private static Figures figures(double[] values, double[] scores) {
        if (values.length < FEWEST_TO_CORRELATE || Double.isNaN(Correlations.pearson(values, scores))) {
            return new Figures(null, null, null, null);
        }
        Double srocc = orNull(Correlations.spearman(values, scores));
        Double krocc = orNull(Correlations.kendall(values, scores));
        if (values.length < FEWEST_TO_FIT) {
            return new Figures(null, srocc, krocc, null);
        }
        double[] mapped = Arrays.stream(values)
                .map(LogisticFit.fourParameters(values, scores)::at)
                .toArray();
        double squaredError = IntStream.range(0, scores.length)
                .mapToDouble(i -> Math.pow(mapped[i] - scores[i], 2))
                .sum();
        return new Figures(
                orNull(Correlations.pearson(mapped, scores)),
                srocc,
                krocc,
                orNull(Math.sqrt(squaredError / scores.length)));
    }

    private static @Nullable Double median(List<Figures> splits, Function<Figures, @Nullable Double> figure) {
        return orNull(StatUtils.percentile(
                splits.stream()
                        .map(figure)
                        .filter(Objects::nonNull)
                        .mapToDouble(Double::doubleValue)
                        .toArray(),
                50));
    }

    private static @Nullable Double orNull(double value) {
        return Double.isFinite(value) ? value : null;
    }
}

package vergence.report.metrics;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import vergence.objective.Evaluation;
import vergence.objective.Evaluation.Estimate;
import vergence.objective.Logistic;

/** An evaluation as the command and the API give it. */
public record EvaluationJson(Map<String, Metric> metrics, List<Comparison> comparisons) {
    /** The figures at its top level are those of the four-parameter logistic. */
    public record Metric(
            int n,
            @Nullable Double srocc,
            @JsonProperty("srocc_ci95") @Nullable List<Double> sroccInterval,
            @Nullable Double krocc,
            @JsonProperty("krocc_ci95") @Nullable List<Double> kroccInterval,
            @JsonUnwrapped Fit logistic4,
            Fit logistic5,
            List<Split> splits,
            @Nullable String reason) {}

    public record Fit(
            @Nullable Double plcc,
            @JsonProperty("plcc_ci95") @Nullable List<Double> plccInterval,
            @Nullable Double rmse,
            @JsonProperty("rmse_ci95") @Nullable List<Double> rmseInterval,
            @Nullable Double mae,
            @JsonProperty("mae_ci95") @Nullable List<Double> maeInterval,
            @JsonProperty("outlier_ratio") @Nullable Double outlierRatio,
            @JsonProperty("outlier_ratio_ci95") @Nullable List<Double> outlierRatioInterval,
            @Nullable Map<String, Double> parameters) {}

    public record Split(
            String by,
            String level,
            int n,
            @Nullable Double plcc,
            @Nullable Double srocc,
            @Nullable Double krocc,
            @Nullable Double rmse) {}

    public record Comparison(
            String first,
            String second,
            int n,
            @JsonProperty("srocc_gain") double sroccGain,
            @JsonProperty("srocc_gain_ci95") @Nullable List<Double> sroccGainInterval,
            double p,
            @Nullable Double f,
            @JsonProperty("f_test_p") @Nullable Double fTestP,
            @Nullable String better) {}

    static EvaluationJson of(Evaluation evaluation) {
        Map<String, Metric> metrics = new LinkedHashMap<>();
        evaluation.metrics().forEach(result -> metrics.put(result.metric(), metric(result)));
        return new EvaluationJson(
                metrics,
                evaluation.contests().stream()
                        .map(each -> new Comparison(
                                each.first(),
                                each.second(),
                                each.n(),
                                each.sroccGain().value(),
                                interval(each.sroccGain()),
                                each.p(),
                                each.f(),
                                each.fTestP(),
                                each.better()))
                        .toList());
    }

    private static Metric metric(Evaluation.MetricResult result) {
        return new Metric(
                result.n(),
                value(result.srocc()),
                interval(result.srocc()),
                value(result.krocc()),
                interval(result.krocc()),
                fit(result.fourParameters(), false),
                fit(result.fiveParameters(), true),
                result.splits().stream()
                        .map(each -> new Split(
                                each.subset().by(),
                                each.subset().level(),
                                each.n(),
                                each.plcc(),
                                each.srocc(),
                                each.krocc(),
                                each.rmse()))
                        .toList(),
                result.reason());
    }

    private static Fit fit(Evaluation.@Nullable Fit fit, boolean five) {
        if (fit == null) {
            return new Fit(null, null, null, null, null, null, null, null, null);
        }
        return new Fit(
                value(fit.plcc()),
                interval(fit.plcc()),
                value(fit.rmse()),
                interval(fit.rmse()),
                value(fit.mae()),
                interval(fit.mae()),
                value(fit.outlierRatio()),
                interval(fit.outlierRatio()),
                parameters(fit.curve(), five));
    }

    /** Under the names that each form of the curve usually has. */
    static Map<String, Double> parameters(Logistic curve, boolean five) {
        List<String> names = five ? List.of("b1", "b2", "b3", "b4", "b5") : List.of("a", "b", "c", "d");
        List<Double> values = five
                ? List.of(curve.b() - curve.a(), curve.c(), curve.d(), curve.slope(), (curve.a() + curve.b()) / 2)
                : List.of(curve.a(), curve.b(), curve.c(), curve.d());
        Map<String, Double> parameters = new LinkedHashMap<>();
        names.forEach(name -> parameters.put(name, values.get(names.indexOf(name))));
        return parameters;
    }

    private static @Nullable Double value(@Nullable Estimate estimate) {
        return estimate == null ? null : estimate.value();
    }

    private static @Nullable List<Double> interval(@Nullable Estimate estimate) {
        Double low = estimate == null ? null : estimate.low();
        Double high = estimate == null ? null : estimate.high();
        return low == null || high == null ? null : List.of(low, high);
    }
}

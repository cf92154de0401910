package vergence.analysis;

import java.util.List;

/** All that the analysis finds in a table of ratings. The results pages, uploads and the command line share it. */
public record Findings(List<ScaleFindings> scales, List<ScaleCorrelation> correlations, List<Regression> regressions) {

    /** Throws {@link IllegalArgumentException} if a regression names a scale that the plan lacks. */
    public static Findings of(RatingTable table, Plan plan) {
        List<ScaleFindings> scales = plan.scales().stream()
                .map(scale -> ScaleFindings.of(table, scale, plan.order()))
                .toList();
        List<ScaleResult> results = scales.stream().map(ScaleFindings::result).toList();
        List<Regression> regressions = plan.regressions().stream()
                .map(model -> Regression.of(
                        find(results, model.response()),
                        model.predictors().stream()
                                .map(name -> find(results, name))
                                .toList()))
                .toList();
        return new Findings(scales, ScaleCorrelation.among(results), regressions);
    }

    public List<ScaleResult> results() {
        return scales.stream().map(ScaleFindings::result).toList();
    }

    private static ScaleResult find(List<ScaleResult> results, String name) {
        return results.stream()
                .filter(result -> result.scale().equals(name))
                .findFirst()
                .orElseGet(() -> IdLookup.find("scale", name, results.toArray(ScaleResult[]::new), ScaleResult::scale));
    }
}

package vergence.report;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import vergence.analysis.Method;
import vergence.analysis.Regression;
import vergence.analysis.ScaleCorrelation;
import vergence.analysis.ScaleResult;
import vergence.analysis.Screen;
import vergence.study.Design;

/**
 * What the results page shows, ready for its template.
 *
 * @param sessions in words, which sessions were scored and which left out
 * @param rated whether any session has been finished
 */
public record ResultsPage(
        String sessions,
        boolean rated,
        List<String> missing,
        Table agreement,
        Table remarks,
        List<ScaleSection> scales,
        Table correlations,
        List<String> correlationNotes,
        List<RegressionSection> regressions) {

    public record ScaleSection(
            String heading, ScaleResult result, @Nullable Chart chart, Table scores, Table raters) {
        /** With more sources than this, a chart's text is too small to read in half the page's width. */
        private static final int SOURCES_IN_HALF_A_PAGE = 4;

        public boolean wide() {
            return result.stimuli().stream()
                            .map(score -> score.stimulus().source())
                            .distinct()
                            .count()
                    > SOURCES_IN_HALF_A_PAGE;
        }
    }

    public record RegressionSection(
            String heading,
            @Nullable String reason,
            @Nullable Chart chart,
            Table terms,
            Table goodness) {}

    static ResultsPage of(Design design, StudyResults study) {
        Results results = study.results();
        int unfinished = study.unfinishedSessions();
        String sessions =
                "Scores use " + Figures.count(study.finishedSessions(), "finished session", "finished sessions") + ". "
                        + (unfinished == 0
                                ? "None is unfinished."
                                : Figures.count(unfinished, "unfinished session was", "unfinished sessions were")
                                        + " left out.");
        return new ResultsPage(
                sessions,
                study.finishedSessions() > 0,
                study.missing(),
                ResultTables.agreement(results),
                ResultTables.remarks(results),
                IntStream.range(0, results.scales().size())
                        .mapToObj(i -> scale(design, results, i))
                        .toList(),
                ResultTables.correlations(results),
                results.correlations().stream()
                        .map(ScaleCorrelation::reason)
                        .filter(Objects::nonNull)
                        .distinct()
                        .toList(),
                IntStream.range(0, results.regressions().size())
                        .mapToObj(i -> regression(results, i))
                        .toList());
    }

    public List<Method> methods() {
        return List.of(Method.values());
    }

    public List<Screen> screens() {
        return List.of(Screen.values());
    }

    private static ScaleSection scale(Design design, Results results, int index) {
        ScaleResult scale = results.scales().get(index);
        return new ScaleSection(
                scale.scale() + ": " + design.scale(scale.scale()).title(),
                scale,
                results.scoreChart(index).orElse(null),
                ResultTables.scores(scale),
                ResultTables.raters(scale));
    }

    private static RegressionSection regression(Results results, int index) {
        Regression fit = results.regressions().get(index);
        return new RegressionSection(
                fit.target() + " on " + String.join(" + ", fit.predictors()),
                fit.reason(),
                results.regressionChart(index).orElse(null),
                ResultTables.terms(fit),
                ResultTables.goodness(fit));
    }
}

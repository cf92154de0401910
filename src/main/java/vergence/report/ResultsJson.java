package vergence.report;

import com.fasterxml.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import vergence.analysis.Agreement;
import vergence.analysis.RatedStimulus;
import vergence.analysis.RaterResult;
import vergence.analysis.Regression;
import vergence.analysis.ScaleCorrelation;
import vergence.analysis.ScaleResult;
import vergence.analysis.StimulusScore;

/** Results as scripts read them. */
public record ResultsJson(
        boolean simulated,
        Sessions sessions,
        List<String> missing,
        Map<String, ScaleJson> scales,
        List<ScaleCorrelation> correlations,
        List<RegressionJson> regressions,
        List<String> charts) {

    record Sessions(int finished, int unfinished) {}

    @JsonNaming(SnakeCaseStrategy.class)
    record ScaleJson(
            String method,
            String screen,
            String definition,
            boolean higherIsBetter,
            List<String> notes,
            AgreementJson agreement,
            List<StimulusJson> stimuli,
            List<RaterResult> raters) {

        static ScaleJson of(ScaleResult scale) {
            Agreement agreement = scale.agreement();
            return new ScaleJson(
                    scale.method().id(),
                    scale.screen().id(),
                    scale.definition(),
                    scale.method().higherIsBetter(),
                    scale.notes(),
                    new AgreementJson(agreement.meanSd(), agreement.meanSrocc(), agreement.meanPlcc()),
                    scale.stimuli().stream().map(StimulusJson::of).toList(),
                    scale.raters());
        }
    }

    record AgreementJson(
            @Nullable Double sd,
            @Nullable Double srocc,
            @Nullable Double plcc) {}

    @JsonNaming(SnakeCaseStrategy.class)
    record StimulusJson(
            String stimulus,
            String source,
            String condition,
            boolean isReference,
            int n,
            @Nullable Double score,
            @Nullable Double sd,
            @Nullable Double ci95) {

        static StimulusJson of(StimulusScore score) {
            RatedStimulus of = score.stimulus();
            return new StimulusJson(
                    of.name(),
                    of.source(),
                    of.condition(),
                    of.reference(),
                    score.n(),
                    score.score(),
                    score.sd(),
                    score.ci95());
        }
    }

    @JsonNaming(SnakeCaseStrategy.class)
    record RegressionJson(
            String response,
            List<String> predictors,
            int n,
            List<Regression.Term> terms,
            @Nullable Double r2,
            @Nullable Double srocc,
            @Nullable Double heldOutSrocc,
            @Nullable String reason,
            List<PointJson> stimuli) {

        static RegressionJson of(Regression fit) {
            List<PointJson> points = fit.points().stream()
                    .map(point ->
                            new PointJson(point.stimulus().name(), point.rated(), point.predicted(), point.heldOut()))
                    .toList();
            return new RegressionJson(
                    fit.target(),
                    fit.predictors(),
                    fit.n(),
                    fit.terms(),
                    fit.r2(),
                    fit.srocc(),
                    fit.heldOutSrocc(),
                    fit.reason(),
                    points);
        }
    }

    @JsonNaming(SnakeCaseStrategy.class)
    record PointJson(
            String stimulus,
            double rated,
            double predicted,
            @Nullable Double heldOut) {}

    static ResultsJson of(StudyResults study) {
        Results results = study.results();
        Map<String, ScaleJson> scales = new LinkedHashMap<>();
        results.scales().forEach(scale -> scales.put(scale.scale(), ScaleJson.of(scale)));
        return new ResultsJson(
                results.simulated(),
                new Sessions(study.finishedSessions(), study.unfinishedSessions()),
                study.missing(),
                scales,
                results.correlations(),
                results.regressions().stream().map(RegressionJson::of).toList(),
                results.charts().stream().map(Chart::name).toList());
    }
}

package vergence.report;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import vergence.analysis.Agreement;
import vergence.analysis.Anova;
import vergence.analysis.Breakdown;
import vergence.analysis.Findings;
import vergence.analysis.RatedStimulus;
import vergence.analysis.RaterResult;
import vergence.analysis.Regression;
import vergence.analysis.Reliability;
import vergence.analysis.ScaleCorrelation;
import vergence.analysis.ScaleFindings;
import vergence.analysis.ScaleResult;
import vergence.analysis.StereoComparison;
import vergence.analysis.ViewTable;

/**
 * Results as scripts read them.
 *
 * @param participants only for a study
 * @param notes what a study still lacks, or what the reader noticed in a file
 */
record ResultsJson(
        boolean simulated,
        boolean pilot,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Participants participants,
        List<String> notes,
        Map<String, ScaleJson> scales,
        List<ScaleCorrelation> correlations,
        List<RegressionJson> regressions) {
    private static final ObjectMapper JSON =
            new ObjectMapper().setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE);

    record Participants(int joined, int finished, int usable) {}

    record ScaleJson(
            String method,
            String screen,
            String definition,
            boolean higherIsBetter,
            List<String> notes,
            AgreementJson agreement,
            Reliability reliability,
            List<StimulusJson> stimuli,
            List<RaterResult> raters,
            List<Breakdown> breakdowns,
            List<DisplayJson> displays,
            List<Anova> withinSources,
            @Nullable Anova betweenSources,
            List<StereoComparison> stereo,
            @Nullable ViewTable viewTable) {

        static ScaleJson of(ScaleFindings findings) {
            ScaleResult scale = findings.result();
            Agreement agreement = scale.agreement();
            return new ScaleJson(
                    scale.method().id(),
                    scale.screen().id(),
                    scale.definition(),
                    scale.method().higherIsBetter(),
                    scale.notes(),
                    new AgreementJson(agreement.meanSd(), agreement.meanSrocc(), agreement.meanPlcc()),
                    findings.reliability(),
                    StimulusJson.of(scale),
                    scale.raters(),
                    findings.breakdowns(),
                    findings.byDisplay().stream()
                            .map(each -> new DisplayJson(each.display(), StimulusJson.of(each.result())))
                            .toList(),
                    findings.withinSources(),
                    findings.betweenSources(),
                    findings.stereo(),
                    findings.viewTable());
        }
    }

    record AgreementJson(
            @Nullable Double sd,
            @Nullable Double srocc,
            @Nullable Double plcc) {}

    record DisplayJson(String display, List<StimulusJson> stimuli) {}

    record StimulusJson(
            String stimulus,
            String source,
            String condition,
            boolean isReference,
            int n,
            @Nullable Double score,
            @Nullable Double sd,
            @Nullable Double ci95) {

        static List<StimulusJson> of(ScaleResult scale) {
            return scale.stimuli().stream()
                    .map(score -> {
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
                    })
                    .toList();
        }
    }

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

    record PointJson(
            String stimulus,
            double rated,
            double predicted,
            @Nullable Double heldOut) {}

    static ResultsJson of(AnalysedRatings subject, @Nullable Participants participants, List<String> notes) {
        Findings findings = subject.findings();
        Map<String, ScaleJson> scales = new LinkedHashMap<>();
        findings.scales().forEach(scale -> scales.put(scale.result().scale(), ScaleJson.of(scale)));
        return new ResultsJson(
                subject.marks().simulated(),
                subject.marks().pilot(),
                participants,
                notes,
                scales,
                findings.correlations(),
                findings.regressions().stream().map(RegressionJson::of).toList());
    }

    /** Written as it is made: the pairs of a large study run to tens of megabytes. */
    Download file() {
        return Download.text(
                "results.json",
                "application/json",
                out -> JSON.writer()
                        .without(JsonGenerator.Feature.AUTO_CLOSE_TARGET)
                        .writeValue(out, this));
    }

    String text() {
        try {
            return JSON.writeValueAsString(this);
        } catch (JsonProcessingException e) {
            throw new IllegalStateException("Records of numbers and text can always be written", e);
        }
    }
}

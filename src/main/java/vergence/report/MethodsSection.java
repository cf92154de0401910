package vergence.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import vergence.analysis.Findings;
import vergence.analysis.ScaleFindings;
import vergence.analysis.ScaleResult;
import vergence.analysis.Screen;
import vergence.report.text.Phrases;

/** The methods text: how the ratings came about, and then what the analysis did with them. */
final class MethodsSection {
    private MethodsSection() {}

    static Section section(AnalysedRatings subject, List<String> origin) {
        List<Block> blocks = new ArrayList<>();
        warnings(subject.marks()).forEach(warning -> blocks.add(Block.notice(warning)));
        origin.forEach(paragraph -> blocks.add(Block.text(paragraph)));
        blocks.add(Block.text(scoring(subject.findings()) + comparisons(subject.findings())));
        return new Section("methods", "Methods", blocks);
    }

    static List<String> warnings(Marks marks) {
        List<String> warnings = new ArrayList<>();
        if (marks.simulated()) {
            warnings.add("These ratings are simulated: they come from a model, not from people.");
        }
        if (marks.pilot()) {
            warnings.add("These ratings are from a pilot, not from the study itself.");
        }
        return warnings;
    }

    private static String scoring(Findings findings) {
        List<String> sentences = new ArrayList<>();
        grouped(findings, ScaleResult::method)
                .forEach((method, scales) -> sentences.add("Ratings of " + Phrases.list(scales) + " were scored with "
                        + method.id() + explained(method.definition())));
        grouped(findings, ScaleResult::screen)
                .forEach((screen, scales) -> sentences.add(
                        screen == Screen.NONE
                                ? "No screen was run on " + Phrases.list(scales) + "."
                                : "Raters of " + Phrases.list(scales) + " were screened once with " + screen.id()
                                        + explained(screen.definition())));
        for (ScaleFindings scale : findings.scales()) {
            int leftOut = RaterBlocks.raters(scale, "left out");
            sentences.add("On " + scale.result().scale() + ", " + RaterBlocks.raters(scale, "rejected") + " of "
                    + Phrases.count(scale.result().raters().size(), "rater was", "raters were") + " rejected"
                    + (leftOut == 0 ? "." : ", and the method could not use " + leftOut + "."));
        }
        return String.join(" ", sentences);
    }

    private static String explained(String definition) {
        String clause = Character.toLowerCase(definition.charAt(0)) + definition.substring(1);
        return (clause.startsWith("follows") ? ", which " : ": ") + clause;
    }

    private static <K> Map<K, List<String>> grouped(Findings findings, Function<ScaleResult, K> key) {
        return findings.results().stream()
                .collect(Collectors.groupingBy(
                        key, LinkedHashMap::new, Collectors.mapping(ScaleResult::scale, Collectors.toList())));
    }

    /** Names only those that gave a figure. */
    private static String comparisons(Findings findings) {
        StringBuilder text = new StringBuilder();
        List<ScaleFindings> scales = findings.scales();
        scales.stream()
                .map(ScaleFindings::reliability)
                .filter(reliability -> reliability.plcc() != null)
                .findFirst()
                .ifPresent(reliability -> text.append(" Split-half reliability was taken over " + reliability.splits()
                        + " random splits of the raters."));
        if (scales.stream().flatMap(scale -> scale.withinSources().stream()).anyMatch(test -> test.p() != null)) {
            text.append(
                    " Stimuli were compared, within each source where sources are known, by one-way ANOVA and Tukey-Kramer tests at the 5% level.");
        }
        if (scales.stream().anyMatch(scale -> scale.stereo().stream().anyMatch(each -> each.plcc() != null))) {
            text.append(" Stereo scores were correlated with the mean of their two views' scores in 2D.");
        }
        List<String> models = findings.regressions().stream()
                .filter(fit -> !fit.terms().isEmpty())
                .map(fit -> fit.target() + " on " + String.join(" + ", fit.predictors()))
                .toList();
        if (!models.isEmpty()) {
            text.append(" Least squares with an intercept fitted " + Phrases.list(models) + ".");
        }
        return text.toString();
    }
}

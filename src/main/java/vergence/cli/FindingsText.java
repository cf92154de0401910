package vergence.cli;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import vergence.analysis.Breakdown;
import vergence.analysis.Findings;
import vergence.analysis.Regression;
import vergence.analysis.ScaleFindings;
import vergence.analysis.ScaleResult;
import vergence.dataset.Preview;
import vergence.dataset.RatingFile;

/** The main findings, for a terminal. */
final class FindingsText {
    private final StringBuilder text = new StringBuilder();

    private FindingsText() {}

    static String reading(Preview preview) {
        FindingsText out = new FindingsText();
        out.line("Read " + preview.format() + ". Ratings: " + preview.ratings() + ", raters: " + preview.raters()
                + ", stimuli: " + preview.stimuli() + ".");
        preview.notes().forEach(out::note);
        return out.text.toString();
    }

    static String of(RatingFile file, Findings findings) {
        FindingsText out = new FindingsText();
        if (file.simulated()) {
            out.line("These ratings are simulated.");
        }
        if (file.pilot()) {
            out.line("These ratings are from a pilot.");
        }
        findings.scales().forEach(out::scale);
        if (!findings.correlations().isEmpty()) {
            TextTable table = new TextTable("scale", "scale", "n", "srocc", "");
            findings.correlations()
                    .forEach(pair -> table.add(
                            pair.first(),
                            pair.second(),
                            "" + pair.n(),
                            number(pair.srocc()),
                            pair.reason() == null ? "" : pair.reason()));
            out.table(table);
        }
        findings.regressions().forEach(out::regression);
        out.line(
                "--out DIR or --format json also gives each rater's figures, significance tests and the other comparisons.");
        return out.text.toString().strip();
    }

    private void scale(ScaleFindings found) {
        ScaleResult result = found.result();
        line("Scale " + result.scale() + ": method " + result.method().id() + ", screen "
                + result.screen().id() + ". Higher is " + (result.method().higherIsBetter() ? "better." : "worse."));
        TextTable scores = new TextTable("stimulus", "n", "score", "sd", "ci95");
        result.stimuli()
                .forEach(score -> scores.add(
                        score.stimulus().name(),
                        "" + score.n(),
                        number(score.score()),
                        number(score.sd()),
                        number(score.ci95())));
        table(scores);
        for (Breakdown breakdown : found.breakdowns()) {
            TextTable groups = new TextTable(breakdown.by(), "stimuli", "score", "ci95");
            breakdown
                    .groups()
                    .forEach(group -> groups.add(
                            group.name(), "" + group.stimuli(), number(group.score()), number(group.ci95())));
            table(groups);
        }
        line("Raters: " + result.raters().size() + ", rejected: "
                + result.raters().stream().filter(rater -> rater.rejected()).count() + ". Mean SROCC with the scores: "
                + number(result.agreement().meanSrocc()) + ". Split-half PLCC: "
                + number(found.reliability().plcc()) + ".");
        result.raters().stream()
                .filter(rater -> rater.reason() != null)
                .forEach(rater -> line("  " + rater.rater() + ": " + rater.reason()));
        result.notes().forEach(this::note);
        line("");
    }

    private void regression(Regression fit) {
        line("Regression of " + fit.target() + " on " + String.join(" + ", fit.predictors()) + ": n " + fit.n()
                + ", R2 " + number(fit.r2()) + ", SROCC " + number(fit.srocc()) + ", with each source left out "
                + number(fit.heldOutSrocc()) + ".");
        if (fit.reason() != null) {
            note(fit.reason());
        }
        if (!fit.terms().isEmpty()) {
            TextTable terms = new TextTable("term", "estimate", "se", "p");
            fit.terms()
                    .forEach(term ->
                            terms.add(term.term(), number(term.estimate()), number(term.se()), number(term.p())));
            table(terms);
        }
    }

    private void table(TextTable table) {
        table.toString().lines().forEach(this::line);
        line("");
    }

    private void note(String note) {
        line("Note: " + note);
    }

    /** Names come from the file, and must not be able to send commands to the terminal. */
    private void line(String line) {
        text.append(line.replaceAll("\\p{Cc}", " ")).append('\n');
    }

    private static String number(@Nullable Double value) {
        return value == null ? "-" : String.format(Locale.ROOT, "%.4f", value);
    }
}

package vergence.report;

import static vergence.report.Figures.fixed;
import static vergence.report.Table.number;
import static vergence.report.Table.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import vergence.analysis.RaterResult;
import vergence.analysis.Regression;
import vergence.analysis.ScaleResult;

/** The columns of each table in a report. */
final class ResultTables {
    private record Remark(String scale, RaterResult rater) {}

    private ResultTables() {}

    static Table agreement(Results results) {
        return Table.of(
                results.scales(),
                List.of(
                        text("Scale", ScaleResult::scale),
                        text("Method", scale -> scale.method().id()),
                        text("Screen", scale -> scale.screen().id()),
                        number("Raters used", scale -> count(scale, rater -> rater.used() > 0)),
                        number("Rejected", scale -> count(scale, RaterResult::rejected)),
                        number("Left out", scale -> count(scale, rater -> rater.used() == 0 && !rater.rejected())),
                        number("Mean SD", scale -> fixed(scale.agreement().meanSd(), 2)),
                        number("Mean SROCC", scale -> fixed(scale.agreement().meanSrocc(), 3)),
                        number("Mean PLCC", scale -> fixed(scale.agreement().meanPlcc(), 3))));
    }

    /** Every rater about whom the method or the screen had something to say. */
    static Table remarks(Results results) {
        List<Remark> remarks = results.scales().stream()
                .flatMap(scale -> scale.raters().stream()
                        .filter(rater -> rater.reason() != null)
                        .map(rater -> new Remark(scale.scale(), rater)))
                .toList();
        return Table.of(
                remarks,
                List.of(
                        text("Rater", remark -> remark.rater.rater()),
                        text("Scale", Remark::scale),
                        text("Why", remark -> Objects.toString(remark.rater.reason(), ""))));
    }

    static Table scores(ScaleResult scale) {
        return Table.of(
                scale.stimuli(),
                List.of(
                        text("Source", score -> score.stimulus().source()),
                        text("Condition", score -> score.stimulus().condition()),
                        number("Raters", score -> String.valueOf(score.n())),
                        number("Score", score -> fixed(score.score(), 2)),
                        number("95% CI ±", score -> fixed(score.ci95(), 2)),
                        number("SD", score -> fixed(score.sd(), 2))));
    }

    static Table raters(ScaleResult scale) {
        return Table.of(
                scale.raters(),
                List.of(
                        text("Rater", RaterResult::rater),
                        text("Group", RaterResult::group),
                        text(
                                "Outcome",
                                rater -> rater.rejected() ? "rejected" : rater.used() == 0 ? "left out" : "used"),
                        number("Ratings", rater -> String.valueOf(rater.n())),
                        number("Bias", rater -> fixed(rater.bias(), 2)),
                        number("Inconsistency", rater -> fixed(rater.inconsistency(), 2)),
                        number("SROCC", rater -> fixed(rater.srocc(), 3))));
    }

    static Table correlations(Results results) {
        List<String> names = results.scales().stream().map(ScaleResult::scale).toList();
        List<Table.Column<String>> columns = new ArrayList<>();
        columns.add(text("Scale", row -> row));
        names.forEach(column -> columns.add(number(column, row -> correlation(results, row, column))));
        return Table.of(names, columns);
    }

    static Table terms(Regression fit) {
        return Table.of(
                fit.terms(),
                List.of(
                        text("Term", Regression.Term::term),
                        number("Estimate", term -> fixed(term.estimate(), 3)),
                        number("SE", term -> fixed(term.se(), 3)),
                        number("p", term -> Figures.p(term.p()))));
    }

    static Table goodness(Regression regression) {
        return Table.of(
                List.of(regression),
                List.of(
                        text("Stimuli", fit -> String.valueOf(fit.n())),
                        number("R²", fit -> fixed(fit.r2(), 3)),
                        number("SROCC", fit -> fixed(fit.srocc(), 3)),
                        number("SROCC, each source left out", fit -> fixed(fit.heldOutSrocc(), 3))));
    }

    private static String correlation(Results results, String row, String column) {
        return results.correlations().stream()
                .filter(pair -> (pair.first().equals(row) && pair.second().equals(column))
                        || (pair.first().equals(column) && pair.second().equals(row)))
                .map(pair -> fixed(pair.srocc(), 3) + " (" + pair.n() + ")")
                .findFirst()
                .orElse("");
    }

    private static String count(ScaleResult scale, Predicate<RaterResult> which) {
        return String.valueOf(scale.raters().stream().filter(which).count());
    }
}

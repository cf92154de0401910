package vergence.report;

import static vergence.report.Table.count;
import static vergence.report.Table.number;
import static vergence.report.Table.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import vergence.analysis.RaterResult;
import vergence.analysis.ScaleFindings;
import vergence.report.charts.RaterMap;

/** How the raters behaved, and what became of them. */
final class RaterBlocks {
    private record Remark(String scale, RaterResult rater) {}

    private RaterBlocks() {}

    static Section agreement(AnalysedRatings subject) {
        List<ScaleFindings> scales = subject.findings().scales();
        List<Block> blocks = new ArrayList<>();
        blocks.add(Table.of(
                "agreement",
                "Agreement and split-half reliability",
                scales,
                List.of(
                        text("Scale", scale -> scale.result().scale()),
                        text("Method", scale -> scale.result().method().id()),
                        text("Screen", scale -> scale.result().screen().id()),
                        count("Raters used", scale -> raters(scale, "used")),
                        count("Rejected", scale -> raters(scale, "rejected")),
                        count("Left out", scale -> raters(scale, "left out")),
                        number("Mean SD", 2, scale -> scale.result().agreement().meanSd()),
                        number(
                                "Mean SROCC",
                                3,
                                scale -> scale.result().agreement().meanSrocc()),
                        number(
                                "Mean PLCC",
                                3,
                                scale -> scale.result().agreement().meanPlcc()),
                        number(
                                "Split-half SROCC",
                                3,
                                scale -> scale.reliability().srocc()),
                        number(
                                "Split-half PLCC",
                                3,
                                scale -> scale.reliability().plcc()),
                        number("Spearman-Brown", 3, scale -> scale.reliability().spearmanBrown()))));
        blocks.add(Block.note(
                "The means are of each stimulus's SD, and of each rater's Spearman (SROCC) and Pearson (PLCC)"
                        + " correlation with the scores. Split-half figures correlate the scores from two random halves of the"
                        + " raters; Spearman-Brown steps that up to the whole panel."));
        scales.stream()
                .filter(scale -> scale.reliability().reason() != null
                        && !scale.result().raters().isEmpty())
                .map(scale -> scale.reliability().reason())
                .distinct()
                .forEach(reason -> blocks.add(Block.note(String.valueOf(reason))));
        return new Section("agreement", "Raters and their agreement", blocks);
    }

    /** Every rater about whom the method or the screen had something to say. */
    static List<Block> remarks(AnalysedRatings subject) {
        List<Remark> remarks = subject.findings().results().stream()
                .flatMap(scale -> scale.raters().stream()
                        .filter(rater -> rater.reason() != null)
                        .map(rater -> new Remark(scale.scale(), rater)))
                .toList();
        if (remarks.isEmpty()) {
            return List.of(Block.note("The methods and screens left nobody out, on any scale."));
        }
        return List.of(ResultSections.foldedIfLong(Table.of(
                "screening",
                "By the method or the screen",
                remarks,
                List.of(
                        text("Rater", remark -> remark.rater.rater()),
                        text("Scale", Remark::scale),
                        text("Why", remark -> remark.rater.reason())))));
    }

    static List<Block> of(ReportedScale scale) {
        List<RaterResult> raters = scale.result().raters();
        if (raters.isEmpty()) {
            return List.of();
        }
        AnalysedRatings subject = scale.subject();
        List<Chart> charts = new ArrayList<>();
        String hint = "White is unrated."
                + (raters.stream().anyMatch(RaterResult::rejected) ? " The bar marks the rejected." : "");
        Heading map = subject.heading(scale.name("map"), scale.label() + " ratings by rater and stimulus", hint);
        charts.add(map.chart(new RaterMap(subject.table(), scale.result()).draw(map.caption())));
        var scatter = new ScatterChart(
                scale.heading(scale.name("bias"), "bias against inconsistency", "One marker for each rater."),
                "Bias (rating points)",
                "Inconsistency (rating points)");
        // The used come first, so that they keep one colour and the others are drawn on top.
        for (RaterResult rater : raters.stream()
                .sorted(Comparator.comparing(RaterBlocks::outcome).reversed())
                .toList()) {
            Double bias = rater.bias();
            Double inconsistency = rater.inconsistency();
            if (bias != null && inconsistency != null) {
                scatter.point(new ScatterChart.Point(outcome(rater), bias, inconsistency, null, null, rater.rater()));
            }
        }
        scatter.draw().ifPresent(charts::add);

        List<Table.Column<RaterResult>> columns = new ArrayList<>(List.of(
                text("Rater", RaterResult::rater),
                text("Group", RaterResult::group),
                text("Outcome", RaterBlocks::outcome),
                count("Ratings", RaterResult::n),
                number("Bias", 2, RaterResult::bias),
                number("Inconsistency", 2, RaterResult::inconsistency),
                number("SROCC", 3, RaterResult::srocc)));
        if (raters.stream().anyMatch(rater -> rater.attentive() != null)) {
            columns.add(number("P(attentive)", 3, RaterResult::attentive));
        }
        return List.of(
                new Block.Row(charts), Table.compact(scale.name("raters"), scale.title("by rater"), raters, columns));
    }

    private static String outcome(RaterResult rater) {
        return rater.rejected() ? "rejected" : rater.used() == 0 ? "left out" : "used";
    }

    static int raters(ScaleFindings scale, String outcome) {
        return (int) scale.result().raters().stream()
                .map(RaterBlocks::outcome)
                .filter(outcome::equals)
                .count();
    }
}

package vergence.report;

import static java.util.Objects.requireNonNull;
import static vergence.report.Table.count;
import static vergence.report.Table.number;
import static vergence.report.Table.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import vergence.analysis.Breakdown;
import vergence.analysis.DisplayResult;
import vergence.analysis.GroupScore;
import vergence.analysis.StimulusScore;
import vergence.report.charts.IntervalChart;
import vergence.report.text.NumberText;
import vergence.report.text.Phrases;

/** A scale's scores: of each stimulus, pooled by condition, source or tag, and split by display. */
final class ScoreBlocks {
    private static final int MOST_NAMED_STIMULI = 40;

    private ScoreBlocks() {}

    /** By condition and source where the ratings name them and they fit, and else in order of score. */
    private static Optional<Chart> chart(ReportedScale scale) {
        List<StimulusScore> scores = scale.result().stimuli().stream()
                .filter(score -> score.score() != null)
                .toList();
        long places = scores.stream()
                .filter(score -> !score.stimulus().condition().isEmpty())
                .map(score ->
                        List.of(score.stimulus().condition(), score.stimulus().source()))
                .distinct()
                .count();
        String name = scale.name("scores");
        Optional<Chart> byCondition = places < scores.size()
                ? Optional.empty()
                : intervals(
                        scale.heading(name, "by condition and source", ReportedScale.BARS),
                        "Condition",
                        scale.unit(),
                        scores.stream()
                                .map(score -> point(
                                        score.stimulus().condition(),
                                        score.stimulus().source(),
                                        score))
                                .toList());
        return byCondition.or(() -> byStimulus(scale, scale.heading(name, "by stimulus", ReportedScale.BARS), scores));
    }

    private static Optional<Chart> byStimulus(ReportedScale scale, Heading heading, List<StimulusScore> scores) {
        List<StimulusScore> ranked = ranked(scores);
        if (ranked.size() <= MOST_NAMED_STIMULI) {
            return intervals(
                    heading,
                    "Stimulus",
                    scale.unit(),
                    ranked.stream()
                            .map(score -> point(score.stimulus().name(), "", score))
                            .toList());
        }
        ScatterChart chart = new ScatterChart(heading, "Stimuli in order of score", scale.unit());
        for (int i = 0; i < ranked.size(); i++) {
            place(chart, ranked.get(i).stimulus().source(), i + 1, ranked.get(i));
        }
        return chart.draw();
    }

    private static Optional<Chart> intervals(
            Heading heading, String across, String up, List<IntervalChart.Point> points) {
        return IntervalChart.draw(heading.caption(), across, up, points).map(heading::chart);
    }

    private static List<StimulusScore> ranked(List<StimulusScore> scores) {
        return scores.stream()
                .filter(score -> score.score() != null)
                .sorted(Comparator.comparingDouble(score -> requireNonNull(score.score())))
                .toList();
    }

    private static void place(ScatterChart chart, String series, int rank, StimulusScore score) {
        Double mean = score.score();
        if (mean != null) {
            String tooltip = score.stimulus().name() + ": " + NumberText.interval(mean, score.ci95());
            chart.point(new ScatterChart.Point(series, rank, mean, null, score.ci95(), tooltip));
        }
    }

    private static IntervalChart.Point point(String category, String series, StimulusScore score) {
        return new IntervalChart.Point(
                category, series, score.score(), score.ci95(), score.stimulus().name());
    }

    private static Table table(ReportedScale scale) {
        return Table.compact(
                scale.name("scores"),
                scale.title("by stimulus"),
                scale.result().stimuli(),
                List.of(
                        text("Stimulus", score -> score.stimulus().name()),
                        text("Source", score -> score.stimulus().source()),
                        text("Condition", score -> score.stimulus().condition()),
                        count("Raters", StimulusScore::n),
                        number("Score", 2, StimulusScore::score),
                        number("95% CI ±", 2, StimulusScore::ci95),
                        number("SD", 2, StimulusScore::sd)));
    }

    /** The charts that stand open at the top, and then the folded tables. */
    static List<Block> of(ReportedScale scale) {
        if (scale.result().stimuli().isEmpty()) {
            return List.of();
        }
        List<Chart> open = new ArrayList<>();
        chart(scale).ifPresent(open::add);
        List<Block> folds = new ArrayList<>();
        folds.add(new Block.Fold("Scores by stimulus", false, List.of(table(scale))));
        int place = 0;
        for (Breakdown breakdown : scale.findings().breakdowns()) {
            boolean tag = breakdown.by().startsWith("tag:");
            String by = breakdown.by().replaceFirst("^tag:", "tag ");
            String name = tag ? scale.name("by-tag") + "-" + ++place : scale.name("by-" + by);
            List<Block> folded = new ArrayList<>();
            pooledChart(scale, name, by, breakdown.groups())
                    .ifPresent(by.equals("condition") ? open::add : folded::add);
            folded.add(pooledTable(scale, name, by, breakdown.groups()));
            folds.add(new Block.Fold("Scores by " + by, false, List.of(new Block.Row(folded))));
        }
        return Stream.concat(Stream.of(new Block.Row(open)), folds.stream()).toList();
    }

    private static Optional<Chart> pooledChart(ReportedScale scale, String name, String by, List<GroupScore> groups) {
        return intervals(
                scale.heading(name, "by " + by, ReportedScale.BARS),
                Phrases.capitalised(by),
                scale.unit(),
                groups.stream()
                        .map(group ->
                                new IntervalChart.Point(group.name(), "", group.score(), group.ci95(), group.name()))
                        .toList());
    }

    private static Table pooledTable(ReportedScale scale, String name, String by, List<GroupScore> groups) {
        return Table.of(
                name,
                scale.title("by " + by),
                groups,
                List.of(
                        text(Phrases.capitalised(by), GroupScore::name),
                        count("Stimuli", GroupScore::stimuli),
                        count("Raters", GroupScore::n),
                        number("Score", 2, GroupScore::score),
                        number("95% CI ±", 2, GroupScore::ci95)));
    }

    static List<Block> byDisplay(ReportedScale scale) {
        List<DisplayResult> displays = scale.findings().byDisplay();
        List<StimulusScore> overall = scale.result().stimuli();
        if (displays.isEmpty() || overall.isEmpty()) {
            return List.of();
        }
        String name = scale.name("by-display");
        List<StimulusScore> ranked = ranked(overall);
        ScatterChart chart = new ScatterChart(
                scale.heading(name, "by display", ReportedScale.BARS),
                "Stimuli in order of overall score",
                scale.unit());
        List<Table.Column<StimulusScore>> columns =
                new ArrayList<>(List.of(text("Stimulus", row -> row.stimulus().name())));
        for (DisplayResult display : displays) {
            Map<String, StimulusScore> scores = display.result().stimuli().stream()
                    .collect(Collectors.toMap(score -> score.stimulus().name(), score -> score));
            UnaryOperator<StimulusScore> there = row ->
                    scores.getOrDefault(row.stimulus().name(), new StimulusScore(row.stimulus(), 0, null, null, null));
            String label = display.display().isEmpty() ? "unknown" : display.display();
            for (int i = 0; i < ranked.size(); i++) {
                place(chart, label, i + 1, there.apply(ranked.get(i)));
            }
            columns.add(number(label, 2, there.andThen(StimulusScore::score)));
            columns.add(number("± (" + label + ")", 2, there.andThen(StimulusScore::ci95)));
            columns.add(count("n (" + label + ")", row -> there.apply(row).n()));
        }
        List<Block> blocks = new ArrayList<>();
        blocks.add(Block.note("The ratings given on each display are scored and screened by themselves."));
        chart.draw().ifPresent(blocks::add);
        blocks.add(Table.of(name, scale.title("by display"), overall, columns));
        return blocks;
    }
}

package vergence.report;

import static vergence.report.Table.count;
import static vergence.report.Table.number;
import static vergence.report.Table.p;
import static vergence.report.Table.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import vergence.analysis.Anova;
import vergence.report.charts.GridChart;
import vergence.report.charts.Svg;
import vergence.report.text.NumberText;

/** The ANOVA of a scale, and grids of which conditions or sources differ. */
final class SignificanceBlocks {
    private static final double ALPHA = 0.05;
    private static final int MOST_GRIDS = 12;
    private static final int MOST_GROUPS = 40;

    /** Grids are drawn in memory, so a file with very many scales gets fewer for each. */
    private static final int MOST_GRIDS_OF_ALL_SCALES = 240;

    private record Comparison(Anova test, int index) {
        Anova.Pair pair() {
            return test.pairs().get(index);
        }
    }

    private SignificanceBlocks() {}

    static List<Block> of(ReportedScale scale) {
        List<Anova> tests = new ArrayList<>(scale.findings().withinSources());
        Anova between = scale.findings().betweenSources();
        if (between != null) {
            tests.add(0, between);
        }
        if (tests.isEmpty()) {
            return List.of();
        }
        List<Block> blocks = new ArrayList<>();
        blocks.add(Table.compact(
                scale.name("anova"),
                scale.title("one-way ANOVA"),
                tests,
                List.of(
                        text("Between", test -> between(scale, test)),
                        count("df between", Anova::dfBetween),
                        count("df within", Anova::dfWithin),
                        number("F", 2, Anova::f),
                        p("p", Anova::p),
                        text("Note", Anova::reason))));
        List<Anova> paired =
                tests.stream().filter(test -> !test.pairs().isEmpty()).toList();
        List<Chart> grids = new ArrayList<>();
        int mostGrids = Math.min(
                MOST_GRIDS,
                MOST_GRIDS_OF_ALL_SCALES / scale.subject().findings().scales().size());
        for (Anova test : paired) {
            if (test.groups().size() <= MOST_GROUPS && grids.size() < mostGrids) {
                grids.add(grid(scale, test, scale.name("significance") + "-" + (grids.size() + 1)));
            }
        }
        blocks.add(new Block.Row(grids));
        if (grids.size() < paired.size()) {
            blocks.add(Block.note("Grids are drawn for " + grids.size() + " of " + paired.size() + " tests: at most "
                    + mostGrids + ", of up to " + MOST_GROUPS + " groups. The table of pairs holds them all."));
        }
        List<Comparison> pairs = paired.stream()
                .flatMap(test -> IntStream.range(0, test.pairs().size()).mapToObj(index -> new Comparison(test, index)))
                .toList();
        if (!pairs.isEmpty()) {
            blocks.add(Table.of(
                            scale.name("pairs"),
                            scale.title("Tukey-Kramer pairs"),
                            pairs,
                            List.of(
                                    text("Between", each -> between(scale, each.test)),
                                    text("A", each -> each.pair().a()),
                                    text("B", each -> each.pair().b()),
                                    number("A − B", 2, each -> each.pair().difference()),
                                    p("p", each -> each.pair().p())))
                    .showing(5));
        }
        return blocks;
    }

    private static String between(ReportedScale scale, Anova test) {
        if (!test.source().isEmpty()) {
            return "stimuli of " + test.source();
        }
        return test.equals(scale.findings().betweenSources()) ? "sources" : "stimuli";
    }

    private static Chart grid(ReportedScale scale, Anova test, String name) {
        double better = scale.result().method().higherIsBetter() ? 1 : -1;
        Map<List<String>, GridChart.Cell> cells = new HashMap<>();
        for (Anova.Pair pair : test.pairs()) {
            cells.put(List.of(pair.a(), pair.b()), cell(pair.a(), pair.b(), better * pair.difference(), pair.p()));
            cells.put(List.of(pair.b(), pair.a()), cell(pair.b(), pair.a(), -better * pair.difference(), pair.p()));
        }
        Heading heading = scale.subject()
                .heading(
                        name,
                        scale.label() + " between " + between(scale, test) + " ("
                                + scale.result().method().id() + ")",
                        "Row is better (+) or worse (−) than column: Tukey-Kramer, p < 0.05.");
        return heading.chart(GridChart.draw(
                heading.caption(),
                test.groups(),
                test.groups(),
                20,
                (row, column) -> Optional.ofNullable(cells.get(List.of(row, column)))));
    }

    private static GridChart.Cell cell(String row, String column, double advantage, @Nullable Double p) {
        String tooltip = row + " against " + column + ": p " + NumberText.p(p);
        if (p == null || p >= ALPHA) {
            return new GridChart.Cell(p == null ? "?" : "", Svg.INK, 0, tooltip);
        }
        return advantage > 0
                ? new GridChart.Cell("+", GridChart.BLUE, 0.8, tooltip)
                : new GridChart.Cell("−", GridChart.ORANGE, 0.8, tooltip);
    }
}

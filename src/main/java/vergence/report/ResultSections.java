package vergence.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The order of the results, and which of them a page shows unasked. */
final class ResultSections {
    private static final int LONGEST_UNFOLDED = 8;

    private ResultSections() {}

    /** {@code exclusions} tells who was left out before the analysis began. */
    static List<Section> of(AnalysedRatings subject, List<Block> exclusions) {
        List<Section> sections = new ArrayList<>();
        sections.add(RaterBlocks.agreement(subject));
        sections.add(new Section(
                "screening",
                "Who was rejected or left out",
                Stream.concat(exclusions.stream(), RaterBlocks.remarks(subject).stream())
                        .toList()));
        int scales = subject.findings().scales().size();
        for (int i = 0; i < scales; i++) {
            // With one scale, its comparisons are the results. With several, those between the scales come first.
            sections.add(
                    scale(new ReportedScale(subject, subject.findings().scales().get(i), i + 1), scales == 1));
        }
        if (scales > 1) {
            sections.add(BetweenScalesSections.correlations(subject));
        }
        for (int i = 0; i < subject.findings().regressions().size(); i++) {
            sections.add(BetweenScalesSections.regression(subject, i));
        }
        return sections;
    }

    static Block foldedIfLong(Table table) {
        return table.rows().size() <= LONGEST_UNFOLDED
                ? table
                : new Block.Fold(table.title() + ": " + table.rows().size() + " rows", false, List.of(table));
    }

    private static Section scale(ReportedScale scale, boolean alone) {
        List<Block> blocks = new ArrayList<>();
        scale.result().notes().forEach(note -> blocks.add(Block.notice(note)));
        blocks.addAll(ScoreBlocks.of(scale));
        List<Block> stereo = StereoBlocks.flatAgainstStereo(scale);
        fold(blocks, "Scores by display", false, ScoreBlocks.byDisplay(scale));
        fold(blocks, "2D against 3D", alone, stereo);
        fold(blocks, "Left view by right view", alone, StereoBlocks.leftByRight(scale));
        fold(blocks, "Significance", alone && stereo.isEmpty(), SignificanceBlocks.of(scale));
        fold(blocks, "Raters", false, RaterBlocks.of(scale));
        String name = scale.result().scale();
        String title = scale.subject().scaleTitles().get(name);
        return new Section(scale.name("scale"), title == null ? "Scale: " + name : name + ": " + title, blocks);
    }

    private static void fold(List<Block> into, String summary, boolean open, List<Block> blocks) {
        if (!blocks.isEmpty()) {
            into.add(new Block.Fold(summary, open, blocks));
        }
    }
}

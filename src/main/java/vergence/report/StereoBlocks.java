package vergence.report;

import static vergence.report.Table.count;
import static vergence.report.Table.number;
import static vergence.report.Table.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import vergence.analysis.GroupScore;
import vergence.analysis.StereoComparison;
import vergence.analysis.ViewTable;

/** How the two eyes' encodings make up the stereo score. */
final class StereoBlocks {
    private StereoBlocks() {}

    static List<Block> flatAgainstStereo(ReportedScale scale) {
        if (scale.findings().stereo().isEmpty()) {
            return List.of();
        }
        return List.of(
                Table.compact(
                        scale.name("2d-3d"),
                        scale.title("in 2D against 3D"),
                        scale.findings().stereo(),
                        List.of(
                                text("Split by", each -> each.by().replaceFirst("^tag:", "tag ")),
                                text("Level", StereoComparison::level),
                                count("Stimuli", StereoComparison::n),
                                number("PLCC", 3, StereoComparison::plcc),
                                number("SROCC", 3, StereoComparison::srocc),
                                number("Mean 3D − 2D", 2, StereoComparison::meanDifference),
                                text("Note", StereoComparison::reason))),
                Block.note("Each stereo score is compared with the mean of its two views' scores in 2D."));
    }

    static List<Block> leftByRight(ReportedScale scale) {
        ViewTable views = scale.findings().viewTable();
        if (views == null) {
            return List.of();
        }
        Map<List<String>, GroupScore> cells = new HashMap<>();
        views.cells().forEach(cell -> cells.putIfAbsent(List.of(cell.left(), cell.right()), cell.score()));
        List<Table.Column<String>> columns = new ArrayList<>();
        columns.add(text("Left view", left -> left));
        for (String right : views.right()) {
            columns.add(number(
                    "Right " + right,
                    2,
                    left -> Optional.ofNullable(cells.get(List.of(left, right)))
                            .map(GroupScore::score)
                            .orElse(null)));
        }
        return List.of(
                Table.of(scale.name("left-right"), scale.title("by left and right view"), views.left(), columns));
    }
}

package vergence.analysis;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The mean score of the stereo stimuli for each encoding of the left view and each of the right. */
public record ViewTable(List<String> left, List<String> right, List<Cell> cells) {
    public record Cell(String left, String right, GroupScore score) {}

    public Optional<GroupScore> cell(String leftView, String rightView) {
        return cells.stream()
                .filter(cell -> cell.left.equals(leftView) && cell.right.equals(rightView))
                .map(Cell::score)
                .findFirst();
    }

    /** Null unless the stimuli have at least two pairs of encodings. */
    static @Nullable ViewTable of(StimulusGroups groups) {
        List<RatedStimulus> stereo =
                groups.stimuli().stream().filter(RatedStimulus::stereo).toList();
        Function<RatedStimulus, String> pair =
                stimulus -> stimulus.stereo() ? stimulus.left() + " / " + stimulus.right() : "";
        Map<String, GroupScore> scores =
                groups.scores(pair).stream().collect(Collectors.toMap(GroupScore::name, score -> score));
        if (scores.size() < 2) {
            return null;
        }
        List<Cell> cells = stereo.stream()
                .flatMap(stimulus -> Optional.ofNullable(scores.get(pair.apply(stimulus)))
                        .map(score -> new Cell(stimulus.left(), stimulus.right(), score))
                        .stream())
                .distinct()
                .toList();
        // Both axes follow one order, that of first mention, so that the symmetric pairs lie on the diagonal.
        List<String> order = cells.stream()
                .flatMap(cell -> List.of(cell.left, cell.right).stream())
                .distinct()
                .toList();
        return new ViewTable(
                order.stream()
                        .filter(cells.stream().map(Cell::left).collect(Collectors.toSet())::contains)
                        .toList(),
                order.stream()
                        .filter(cells.stream().map(Cell::right).collect(Collectors.toSet())::contains)
                        .toList(),
                cells);
    }
}

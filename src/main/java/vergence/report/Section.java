package vergence.report;

import java.util.List;
import java.util.stream.Stream;

/** A part of the results, the same on a page and in the report. */
public record Section(String id, String heading, List<Block> blocks) {
    /** Every table, or every chart, however deep it is folded. */
    static <T extends Block> List<T> all(Class<T> kind, List<Section> sections) {
        return sections.stream()
                .flatMap(section -> section.blocks.stream())
                .flatMap(Section::unfold)
                .filter(kind::isInstance)
                .map(kind::cast)
                .toList();
    }

    private static Stream<Block> unfold(Block block) {
        if (block instanceof Block.Fold fold) {
            return fold.blocks().stream().flatMap(Section::unfold);
        }
        if (block instanceof Block.Row row) {
            return row.blocks().stream().flatMap(Section::unfold);
        }
        return Stream.of(block);
    }
}

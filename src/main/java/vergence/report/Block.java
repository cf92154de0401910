package vergence.report;

import java.util.List;

/** A part of a {@link Section}. Its text is plain: each output escapes it in its own way. */
public sealed interface Block permits Table, Chart, Block.Text, Block.Fold, Block.Row {
    enum Tone {
        PLAIN,
        MUTED,
        NOTICE
    }

    record Text(String text, Tone tone) implements Block {}

    /** Detail that a page shows on request, unless it is open. The printed report shows it all. */
    record Fold(String summary, boolean open, List<Block> blocks) implements Block {}

    /** Side by side, as far as there is room. */
    record Row(List<? extends Block> blocks) implements Block {}

    static Block text(String text) {
        return new Text(text, Tone.PLAIN);
    }

    /** Help with reading what stands above it. */
    static Block note(String text) {
        return new Text(text, Tone.MUTED);
    }

    /** Why something is missing or doubtful. */
    static Block notice(String text) {
        return new Text(text, Tone.NOTICE);
    }
}

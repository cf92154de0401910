package vergence.study;

import static vergence.study.keys.KeyRules.oneOf;
import static vergence.study.keys.KeyRules.range;
import static vergence.study.keys.KeyRules.require;
import static vergence.study.keys.KeyRules.tags;
import static vergence.study.keys.KeyRules.text;

import java.util.List;
import java.util.stream.Stream;
import vergence.video.Alignment;
import vergence.video.RawFormat;
import vergence.video.Scenes;

/** The rules for a source and its clips. */
final class ClipRules {
    private static final int MAX_PATH_LENGTH = 1000;
    private static final int MAX_SIDE = 8192;

    /** The most that the encoder takes. */
    private static final int MAX_SHIFT = 4096;

    private static final String FOOTAGE = "give either left and right, or file and layout, or scene.";

    private ClipRules() {}

    static void check(String key, Source source, Design design) {
        tags(key + ".tags", source.tags());
        List<String> suppliedConditions = design.conditions().stream()
                .filter(Condition::supplied)
                .map(Condition::name)
                .toList();
        if (source.clip().hasFootage() || suppliedConditions.isEmpty()) {
            clip(key, source.clip());
        } else {
            Clip bare = source.clip();
            require(
                    !bare.swapEyes() && bare.raw() == null && bare.alignment() == null && bare.layout() == null,
                    key,
                    "with no clip of its own, a source takes only start and duration for its supplied clips.");
        }
        source.supplied().forEach((condition, clip) -> {
            String clipKey = key + ".supplied." + condition;
            require(
                    suppliedConditions.contains(condition),
                    clipKey,
                    "no condition of this name is marked as supplied.");
            clip(clipKey, clip);
        });
    }

    private static void clip(String key, Clip clip) {
        boolean pair = clip.left() != null || clip.right() != null;
        long kinds = Stream.of(pair, clip.file() != null, clip.scene() != null)
                .filter(given -> given)
                .count();
        require(kinds == 1, key, FOOTAGE);
        if (pair) {
            text(key + ".left", clip.left(), MAX_PATH_LENGTH);
            text(key + ".right", clip.right(), MAX_PATH_LENGTH);
        }
        if (clip.file() != null) {
            text(key + ".file", clip.file(), MAX_PATH_LENGTH);
            require(
                    clip.layout() != null,
                    key + ".layout",
                    "say how the file holds its views, such as side-by-side, top-bottom, auto or mono.");
        } else {
            require(clip.layout() == null, key + ".layout", "a layout goes only with file.");
        }
        if (clip.scene() != null) {
            oneOf(key + ".scene", clip.scene(), Scenes.names());
        }
        RawFormat raw = clip.raw();
        if (raw != null) {
            range(key + ".raw.width", raw.width(), 16, MAX_SIDE);
            range(key + ".raw.height", raw.height(), 16, MAX_SIDE);
            range(key + ".raw.rate", raw.rate(), 1, 240);
        }
        Alignment alignment = clip.alignment();
        if (alignment != null) {
            range(key + ".alignment.vertical_px", alignment.verticalPx(), -MAX_SHIFT, MAX_SHIFT);
            range(key + ".alignment.horizontal_px", alignment.horizontalPx(), -MAX_SHIFT, MAX_SHIFT);
        }
    }
}

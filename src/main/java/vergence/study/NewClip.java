package vergence.study;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A clip that is to be added to a draft, or to replace one.
 *
 * @param condition null for the source's own clip
 * @param keys as the study file writes them, in YAML or JSON
 */
public record NewClip(String source, @Nullable String condition, String keys) {
    Design putInto(Design design) {
        return DesignEdits.withClip(design, source, condition, keys.getBytes(StandardCharsets.UTF_8));
    }

    /** Whatever the design has in this clip's place: one clip or none. */
    List<ClipRef> counterpartIn(Design design) {
        return design.clips().stream()
                .filter(each -> each.isAt(source, condition))
                .toList();
    }
}

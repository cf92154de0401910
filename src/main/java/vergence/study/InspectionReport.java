package vergence.study;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import vergence.video.Alignment;
import vergence.video.Findings;

/**
 * Where the inspection of one clip stands.
 *
 * @param id names its anaglyphs; null while its files are missing
 * @param findings may be there before the anaglyphs are, from an earlier inspection
 */
public record InspectionReport(
        ClipRef ref,
        State state,
        @Nullable UUID id,
        @Nullable Findings findings,
        @Nullable String message) {
    public enum State {
        WAITING_FOR_FILES,
        INSPECTING,
        READY,
        FAILED;

        @JsonValue
        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The alignment that the clip is encoded with. */
    public Alignment applied() {
        return Objects.requireNonNullElse(ref.clip().alignment(), Alignment.NONE);
    }

    public Findings.@Nullable Disparity disparity() {
        return findings == null ? null : findings.disparity(applied());
    }

    public List<String> warnings() {
        return findings == null ? List.of() : findings.warnings(applied());
    }
}

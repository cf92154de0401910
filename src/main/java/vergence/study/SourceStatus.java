package vergence.study;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How far a source is from being ready to show.
 *
 * @param progress from 0 to 1
 * @param message why it failed
 * @param missingFiles paths in the study file for which nothing has been uploaded
 */
public record SourceStatus(
        Source source,
        State state,
        double progress,
        @Nullable String message,
        List<String> missingFiles) {
    public enum State {
        WAITING_FOR_FILES,
        QUEUED,
        ENCODING,
        READY,
        FAILED
    }

    public boolean busy() {
        return state == State.QUEUED || state == State.ENCODING;
    }
}

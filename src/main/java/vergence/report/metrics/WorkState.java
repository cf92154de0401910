package vergence.report.metrics;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** How far a piece of background work has come. */
public enum WorkState {
    UPLOADING,
    QUEUED,
    RUNNING,
    DONE,
    FAILED;

    @JsonValue
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    public boolean underWay() {
        return this == QUEUED || this == RUNNING;
    }
}

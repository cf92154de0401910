package vergence.report.cnn;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** How far a training run or the scoring of a clip has come. */
public enum Phase {
    UPLOADING,
    QUEUED,
    RUNNING,
    CANCELLED,
    FAILED,
    DONE;

    @JsonValue
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    public boolean underWay() {
        return this == QUEUED || this == RUNNING;
    }

    public boolean resumable() {
        return this == CANCELLED || this == FAILED;
    }
}

package vergence.panel.checks;

import java.util.Locale;

enum Outcome {
    PASSED,
    FAILED,
    /** Depth was seen reliably, but inside out: the eyes are exchanged. */
    REVERSED,
    SKIPPED;

    static Outcome of(boolean passed) {
        return passed ? PASSED : FAILED;
    }

    String id() {
        return name().toLowerCase(Locale.ROOT);
    }
}

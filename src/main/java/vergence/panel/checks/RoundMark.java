package vergence.panel.checks;

import java.util.HashMap;
import java.util.Map;

/** How a round went, and what it measured. The measures' names are part of the export. */
record RoundMark(Outcome outcome, Map<String, Double> measures) {
    static RoundMark of(boolean passed) {
        return new RoundMark(Outcome.of(passed), Map.of());
    }

    RoundMark with(String name, double value) {
        Map<String, Double> more = new HashMap<>(measures);
        more.put(name, value);
        return new RoundMark(outcome, more);
    }
}

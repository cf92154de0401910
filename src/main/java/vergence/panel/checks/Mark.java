package vergence.panel.checks;

import java.util.HashMap;
import java.util.Map;

/** How a round went, and what it measured. The measures' names are part of the export. */
record Mark(Outcome outcome, Map<String, Double> measures) {
    static Mark of(boolean passed) {
        return new Mark(Outcome.of(passed), Map.of());
    }

    Mark with(String name, double value) {
        Map<String, Double> more = new HashMap<>(measures);
        more.put(name, value);
        return new Mark(outcome, more);
    }
}

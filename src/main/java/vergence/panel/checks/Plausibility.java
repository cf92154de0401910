package vergence.panel.checks;

import java.util.List;
import org.jspecify.annotations.Nullable;
import vergence.platform.Problem;

/** Refuses what the browser cannot have measured. */
final class Plausibility {
    private Plausibility() {}

    static double within(String key, @Nullable Double value, double least, double most) {
        if (value == null || !(value >= least && value <= most)) {
            throw Problem.invalid("'" + key + "' must be a number from " + least + " to " + most + ".");
        }
        return value;
    }

    static <T> List<T> counted(String key, @Nullable List<T> values, int count) {
        if (values == null || values.size() != count) {
            throw Problem.invalid("'" + key + "' must be a list of " + count + ".");
        }
        return values;
    }
}

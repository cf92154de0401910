package vergence.report.metrics;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import vergence.objective.UnusableDataException;
import vergence.platform.Problem;

/** Turns the refusals of the plain-Java engine into the server's. */
final class EngineRefusals {
    private static final int LONGEST_NAME = 200;

    private EngineRefusals() {}

    static <T> T asProblems(Supplier<T> work) {
        try {
            return work.get();
        } catch (UnusableDataException refusal) {
            throw Problem.invalid(refusal.getMessage());
        }
    }

    /** A stored file is named by its hash, which tells the researcher nothing. */
    static String withoutMediaIds(Exception fault) {
        return String.valueOf(fault.getMessage()).replaceAll(" \\([0-9a-f]{64}\\)", "");
    }

    /** @param what begins the refusal, as in "The model" */
    static String name(@Nullable String name, String what) {
        if (name == null
                || name.isBlank()
                || name.length() > LONGEST_NAME
                || name.chars().anyMatch(Character::isISOControl)) {
            throw Problem.invalid(what + " needs a name of one line and at most " + LONGEST_NAME + " characters.")
                    .at("name");
        }
        return name.strip();
    }
}

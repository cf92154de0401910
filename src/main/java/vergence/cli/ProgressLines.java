package vergence.cli;

import java.util.HashMap;
import java.util.Map;

/** Progress on stderr, a line for each quarter, which reads well in a log too. */
final class ProgressLines {
    private static final int STEP_PERCENT = 25;

    private final Map<String, Integer> shown = new HashMap<>();

    synchronized void report(String task, double share) {
        int percent = (int) (share * 100) / STEP_PERCENT * STEP_PERCENT;
        if (percent > shown.getOrDefault(task, -1)) {
            shown.put(task, percent);
            System.err.println(task + ": " + percent + "%");
        }
    }
}

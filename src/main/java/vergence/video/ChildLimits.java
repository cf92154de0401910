package vergence.video;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What one child JVM may use.
 *
 * @param stall how long it may go without reporting progress
 * @param megabytes of resident memory, native memory included; enforced only where /proc tells it, as on Linux
 */
record ChildLimits(Duration stall, Duration total, long megabytes) {
    private static final String MINUTES = "VERGENCE_JOB_MINUTES";
    private static final String MEMORY = "VERGENCE_JOB_MEMORY_MB";
    private static final Pattern RESIDENT = Pattern.compile("VmRSS:\\s*(\\d+) kB");

    static ChildLimits from(Map<String, String> environment, Duration stall) {
        return new ChildLimits(
                stall, Duration.ofMinutes(setting(environment, MINUTES, 120)), setting(environment, MEMORY, 4096));
    }

    private static long setting(Map<String, String> environment, String name, long fallback) {
        String text = environment.getOrDefault(name, "").strip();
        if (!text.matches("([1-9]\\d{0,8})?")) {
            throw new VideoException(name + " must be a whole number above 0, but is \"" + text + "\".");
        }
        return text.isEmpty() ? fallback : Long.parseLong(text);
    }

    /** Refuses the work, and does not report a crash: trying again would only pass the limit again. */
    void check(Process child, Duration elapsed) {
        if (elapsed.compareTo(total) > 0) {
            throw new VideoException(
                    "The work was stopped at its limit of " + MessageText.number(total.toMillis() / 60_000.0)
                            + " minutes. Use a shorter or smaller clip, or raise " + MINUTES + ".");
        }
        if (residentKilobytes(child) > megabytes * 1024) {
            throw new VideoException("The work was stopped at its limit of " + megabytes
                    + " MB of memory. Use a smaller size or fewer conditions, or raise " + MEMORY + ".");
        }
    }

    private static long residentKilobytes(Process child) {
        try {
            Matcher resident = RESIDENT.matcher(Files.readString(Path.of("/proc/" + child.pid() + "/status")));
            return resident.find() ? Long.parseLong(resident.group(1)) : 0;
        } catch (IOException endedOrNotLinux) {
            return 0;
        }
    }
}

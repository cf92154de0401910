package vergence.platform;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/** Counts events by key in windows of ten minutes, on this node alone. Nothing outlasts its window. */
final class RateLimit {
    private static final Duration WINDOW = Duration.ofMinutes(10);

    private final int limit;
    private final Map<String, Integer> counts = new HashMap<>();
    private long windowStart = System.nanoTime();

    RateLimit(int limit) {
        this.limit = limit;
    }

    synchronized boolean reached(String key) {
        if (System.nanoTime() - windowStart > WINDOW.toNanos()) {
            windowStart = System.nanoTime();
            counts.clear();
        }
        return counts.getOrDefault(key, 0) >= limit;
    }

    synchronized void count(String key) {
        counts.merge(key, 1, Integer::sum);
    }
}

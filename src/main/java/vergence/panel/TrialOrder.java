package vergence.panel;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A seeded random order in which the same source follows itself as seldom as is possible at all. */
final class TrialOrder {
    private TrialOrder() {}

    static <T> List<T> shuffle(List<T> stimuli, Function<T, String> sourceOf, long seed) {
        // Random's sequence is fixed by its specification, so a stored seed gives the same order on any JVM.
        Random random = new Random(seed);
        List<T> waiting = new ArrayList<>(stimuli);
        Map<String, Integer> left = new HashMap<>();
        waiting.forEach(stimulus -> left.merge(sourceOf.apply(stimulus), 1, Integer::sum));

        List<T> order = new ArrayList<>();
        String previous = null;
        while (!waiting.isEmpty()) {
            List<T> candidates = candidates(waiting, sourceOf, left, previous);
            T next = candidates.get(random.nextInt(candidates.size()));
            waiting.remove(next);
            order.add(next);
            previous = sourceOf.apply(next);
            left.merge(previous, -1, Integer::sum);
        }
        return order;
    }

    private static <T> List<T> candidates(
            List<T> waiting, Function<T, String> sourceOf, Map<String, Integer> left, @Nullable String previous) {
        // A source with more than half of what is left needs every other place, so it cannot be put off.
        var largest = Collections.max(left.entrySet(), Map.Entry.comparingByValue());
        boolean urgent =
                2 * largest.getValue() > waiting.size() && !largest.getKey().equals(previous);
        List<T> candidates = waiting.stream()
                .filter(stimulus -> urgent
                        ? sourceOf.apply(stimulus).equals(largest.getKey())
                        : !sourceOf.apply(stimulus).equals(previous))
                .toList();
        return candidates.isEmpty() ? waiting : candidates;
    }
}

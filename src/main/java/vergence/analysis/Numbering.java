package vergence.analysis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Numbers things from zero in order of first appearance, so that arrays can stand in for maps. */
final class Numbering<T> {
    private final Map<T, Integer> numbers = new HashMap<>();
    private final List<T> items = new ArrayList<>();
    private int latest;

    int numberOf(T item) {
        // Ratings come in runs of one rater, session or display.
        if (items.isEmpty() || !items.get(latest).equals(item)) {
            Integer known = numbers.putIfAbsent(item, items.size());
            latest = known == null ? items.size() : known;
            if (known == null) {
                items.add(item);
            }
        }
        return latest;
    }

    T get(int number) {
        return items.get(number);
    }

    List<T> items() {
        return items;
    }

    int size() {
        return items.size();
    }
}

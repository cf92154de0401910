package vergence.analysis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Numbers things from zero in order of first appearance, so that arrays can stand in for maps. */
final class Numbering<T> {
    private final Map<T, Integer> numbers = new HashMap<>();
    private final List<T> items = new ArrayList<>();

    int numberOf(T item) {
        Integer known = numbers.get(item);
        if (known != null) {
            return known;
        }
        numbers.put(item, items.size());
        items.add(item);
        return items.size() - 1;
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

package vergence.panel;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import vergence.study.Allocation;

/**
 * Chooses the stimuli of a short session: the least-rated first, each with its reference, and at least one from each
 * third of the range of quality.
 */
final class AllocationPicker {
    private static final int BANDS = 3;

    private final List<CatalogueEntry> shuffled;
    private final Map<Long, CatalogueEntry> byId = new HashMap<>();
    private final Map<String, Integer> bandOf = new HashMap<>();
    private final int size;
    private final ToIntFunction<CatalogueEntry> load;

    private final Set<Long> chosen = new HashSet<>();
    private final Map<String, Integer> fromSource = new HashMap<>();
    private final int[] fromBand = new int[BANDS];

    private AllocationPicker(
            List<CatalogueEntry> items,
            List<String> ranking,
            int size,
            ToIntFunction<CatalogueEntry> load,
            Random random) {
        this.size = size;
        this.load = load;
        shuffled = new ArrayList<>(items);
        Collections.shuffle(shuffled, random);
        items.forEach(item -> byId.put(item.id(), item));
        for (int rank = 0; rank < ranking.size(); rank++) {
            bandOf.put(ranking.get(rank), rank * BANDS / ranking.size());
        }
    }

    /**
     * Returns them in the order given. There is one fewer than {@code size} if the last would need a reference too.
     *
     * @param ranking the items' conditions, in order of quality
     * @param load how many ratings an item has or is promised
     */
    static List<CatalogueEntry> pick(
            List<CatalogueEntry> items,
            List<String> ranking,
            int size,
            ToIntFunction<CatalogueEntry> load,
            Random random) {
        if (size >= items.size()) {
            return items;
        }
        Set<Long> chosen = new AllocationPicker(items, ranking, size, load, random).choose();
        return items.stream().filter(item -> chosen.contains(item.id())).toList();
    }

    private Set<Long> choose() {
        for (int band = 0; band < BANDS; band++) {
            int wanted = band;
            next(item -> fromBand[wanted] == 0 && band(item) == wanted).ifPresent(this::add);
        }
        for (Optional<CatalogueEntry> item = next(any -> true); item.isPresent(); item = next(any -> true)) {
            add(item.get());
        }
        return chosen;
    }

    private Optional<CatalogueEntry> next(Predicate<CatalogueEntry> wanted) {
        return shuffled.stream()
                .filter(item -> !chosen.contains(item.id()) && chosen.size() + room(item) <= size)
                .filter(wanted)
                .min(Comparator.comparingInt(load)
                        .thenComparingInt(this::sourceCost)
                        .thenComparingInt(item -> fromBand[band(item)]));
    }

    private int room(CatalogueEntry item) {
        return item.referenceId() == item.id() || chosen.contains(item.referenceId()) ? 1 : 2;
    }

    /** A reference is shared by a few stimuli before another is spent, but no one source fills the session. */
    private int sourceCost(CatalogueEntry item) {
        int taken = fromSource.getOrDefault(item.source(), 0);
        if (taken >= Allocation.STIMULI_PER_SOURCE) {
            return taken;
        }
        return taken > 0 && room(item) == 1 ? 0 : 1;
    }

    private int band(CatalogueEntry item) {
        return bandOf.getOrDefault(item.condition(), 0);
    }

    private void add(CatalogueEntry item) {
        if (chosen.add(item.id())) {
            fromSource.merge(item.source(), 1, Integer::sum);
            fromBand[band(item)]++;
            add(byId.getOrDefault(item.referenceId(), item));
        }
    }
}

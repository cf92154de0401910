package vergence.objective.cnn;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/** Which sources, or which clips where those are what is split, serve each purpose in one training. */
public record Split(List<String> training, List<String> validation, List<String> test) {
    /** One to learn from, one to stop by, and one to test on or to learn from as well. */
    static final int FEWEST = 3;

    private static final int FIFTHS = 5;
    private static final int SHUFFLES_PER_SPLIT = 20;

    /** For the model that is kept: a fifth validates, if there are enough. */
    static Split forModel(List<String> groups, long seed) {
        List<String> order = shuffled(groups, new Random(seed));
        return cut(order, 0, groups.size() < FEWEST ? 0 : fifth(groups));
    }

    /**
     * Different 60/20/20 splits, fewer than wanted if there are no more. Each shuffle is turned a fifth at a time, so
     * that the sources are tested about equally often even in a few splits.
     */
    static List<Split> forEvaluation(List<String> groups, int wanted, long seed) {
        Random random = new Random(seed);
        Set<Split> splits = new LinkedHashSet<>();
        for (int shuffle = 0; shuffle < SHUFFLES_PER_SPLIT * wanted && splits.size() < wanted; shuffle++) {
            List<String> order = shuffled(groups, random);
            for (int turn = 0; turn < groups.size() / fifth(groups) && splits.size() < wanted; turn++) {
                splits.add(cut(order, fifth(groups), fifth(groups)));
                Collections.rotate(order, -fifth(groups));
            }
        }
        return List.copyOf(splits);
    }

    private static int fifth(List<String> groups) {
        return Math.max(1, Math.round((float) groups.size() / FIFTHS));
    }

    private static List<String> shuffled(List<String> groups, Random random) {
        List<String> order = new ArrayList<>(sorted(groups));
        Collections.shuffle(order, random);
        return order;
    }

    private static Split cut(List<String> order, int test, int validation) {
        return new Split(
                sorted(order.subList(test + validation, order.size())),
                sorted(order.subList(test, test + validation)),
                sorted(order.subList(0, test)));
    }

    private static List<String> sorted(List<String> names) {
        return names.stream().sorted().toList();
    }
}

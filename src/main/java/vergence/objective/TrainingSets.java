package vergence.objective;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.CombinatoricsUtils;

/** The ways to choose some sources for training: all of them, or a seeded sample without repeats. */
final class TrainingSets {
    private TrainingSets() {}

    static double possible(int sources, int size) {
        return Math.rint(CombinatoricsUtils.binomialCoefficientDouble(sources, size));
    }

    static List<List<Integer>> of(int sources, int size, int most, long seed) {
        Set<List<Integer>> sets = new LinkedHashSet<>();
        if (possible(sources, size) <= most) {
            CombinatoricsUtils.combinationsIterator(sources, size)
                    .forEachRemaining(set -> sets.add(Arrays.stream(set).boxed().toList()));
        } else {
            Random random = new Random(seed);
            List<Integer> all =
                    new ArrayList<>(IntStream.range(0, sources).boxed().toList());
            while (sets.size() < most) {
                Collections.shuffle(all, random);
                sets.add(all.subList(0, size).stream().sorted().toList());
            }
        }
        return List.copyOf(sets);
    }
}

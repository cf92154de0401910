package vergence.panel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class TrialOrderTest {
    private record Clip(String source, int condition) {}

    @Property(seed = "1")
    void holdsEveryStimulusOnce(
            @ForAll @Size(max = 6) List<@IntRange(min = 1, max = 12) Integer> counts, @ForAll long seed) {
        assertThat(order(counts, seed)).containsExactlyInAnyOrderElementsOf(clips(counts));
    }

    @Property(seed = "2", tries = 1000)
    void repeatsASourceOnlyWhereNoOrderCouldAvoidIt(
            @ForAll @Size(min = 1, max = 6) List<@IntRange(min = 1, max = 12) Integer> counts, @ForAll long seed) {
        List<Clip> order = order(counts, seed);
        int largest = Collections.max(counts);
        // The other clips can cut the largest source into one more run than there are of them.
        int unavoidable = Math.max(0, largest - (order.size() - largest + 1));

        assertThat(IntStream.range(1, order.size())
                        .filter(i ->
                                order.get(i).source().equals(order.get(i - 1).source())))
                .hasSize(unavoidable);
    }

    @Property(seed = "3")
    void followsFromTheSeedAlone(@ForAll long seed) {
        List<Integer> counts = List.of(11, 11, 11);
        assertThat(order(counts, seed)).isEqualTo(order(counts, seed)).isNotEqualTo(order(counts, seed + 1));
    }

    @Example
    void putsAStimulusInEveryPlaceAboutEquallyOften() {
        Map<Integer, Long> places = new Random(4)
                .longs(6000)
                .mapToObj(seed -> order(List.of(4, 4, 4), seed).indexOf(new Clip("source0", 0)))
                .collect(Collectors.groupingBy(place -> place, Collectors.counting()));

        // 500 are expected in each place, with an SD of 21.
        assertThat(places.values())
                .hasSize(12)
                .allSatisfy(count -> assertThat(count).isBetween(420L, 580L));
    }

    private static List<Clip> order(List<Integer> counts, long seed) {
        return TrialOrder.shuffle(clips(counts), Clip::source, seed);
    }

    private static List<Clip> clips(List<Integer> counts) {
        List<Clip> clips = new ArrayList<>();
        for (int source = 0; source < counts.size(); source++) {
            for (int condition = 0; condition < counts.get(source); condition++) {
                clips.add(new Clip("source" + source, condition));
            }
        }
        return clips;
    }
}

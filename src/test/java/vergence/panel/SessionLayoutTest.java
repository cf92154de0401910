package vergence.panel;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import vergence.panel.SessionLayout.Slot;
import vergence.study.Design;
import vergence.study.StudyFile;

class SessionLayoutTest {
    private static final int CONDITIONS = 9;

    @Property(seed = "1", tries = 100)
    void aShortSessionHoldsItsReferencesAndSpansTheRangeWhateverHasBeenRated(
            @ForAll @IntRange(min = 3, max = 12) int sources,
            @ForAll @IntRange(min = 8, max = 26) int size,
            @ForAll long seed) {
        Random random = new Random(seed);
        Map<Long, Integer> loads = new HashMap<>();
        List<CatalogueEntry> items = items(sources, 2);
        items.forEach(item -> loads.put(item.id(), random.nextInt(20)));

        List<CatalogueEntry> shown = layout("attention: off\nallocation: {session_size: " + size + "}", items)
                .draw(item -> loads.getOrDefault(item.id(), 0), seed)
                .stream()
                .map(Slot::item)
                .toList();

        assertThat(shown).doesNotHaveDuplicates().hasSizeBetween(size - 1, size);
        assertThat(shown)
                .extracting(CatalogueEntry::id)
                .containsAll(shown.stream().map(CatalogueEntry::referenceId).toList());
        assertThat(shown.stream().map(item -> item.id() % CONDITIONS / 3)).contains(0L, 1L, 2L);
    }

    @Property(seed = "1", tries = 30)
    void countsStayLevelThoughAFifthOfTheSessionsAreLost(
            @ForAll @IntRange(min = 4, max = 16) int sources,
            @ForAll @IntRange(min = 12, max = 30) int size,
            @ForAll long seed) {
        List<CatalogueEntry> items = items(sources, 2);
        SessionLayout layout = layout("attention: off\nallocation: {session_size: " + size + "}", items);
        Random random = new Random(seed);
        int[] counts = new int[items.size()];

        for (int person = 0; person < 100; person++) {
            List<Slot> session = layout.draw(item -> counts[(int) item.id()], random.nextLong());
            if (random.nextInt(5) > 0) {
                session.forEach(slot -> counts[(int) slot.item().id()]++);
            }
        }

        IntSummaryStatistics tests = IntStream.range(0, counts.length)
                .filter(id -> id % CONDITIONS > 0)
                .map(id -> counts[id])
                .summaryStatistics();
        assertThat(tests.getMax() - tests.getMin()).isLessThanOrEqualTo(2);
    }

    @Property(seed = "1", tries = 100)
    void attentionTrialsAreExtraAndNeverAClipsFirstShowing(
            @ForAll @IntRange(min = 1, max = 4) int sources, @ForAll long seed) {
        List<CatalogueEntry> items = items(sources, 2);

        List<Slot> slots = layout("", items).draw(item -> 0, seed);

        assertThat(ofKind(slots, Trial.Kind.TEST)).containsExactlyInAnyOrderElementsOf(items);
        assertThat(ofKind(slots, Trial.Kind.REPEAT)).hasSize(2);
        assertThat(ofKind(slots, Trial.Kind.TRAP)).hasSize(2);
        assertThat(slots)
                .filteredOn(slot -> slot.kind() == Trial.Kind.GOLD)
                .extracting(slot -> slot.item().condition() + " " + slot.label())
                .containsExactlyInAnyOrder("c0 4", "c8 0");
        List<CatalogueEntry> order = slots.stream().map(Slot::item).toList();
        assertThat(items).allMatch(item -> slots.get(order.indexOf(item)).kind() == Trial.Kind.TEST);
    }

    @Example
    void clipsThatLookAlikeMakeNoGoldPairUnlessTheResearcherNamesThem() {
        List<CatalogueEntry> alike = items(2, 0.5);

        assertThat(ofKind(layout("", alike).draw(item -> 0, 1), Trial.Kind.GOLD))
                .isEmpty();
        assertThat(layout("attention: {gold_conditions: [c5, c2]}", alike).draw(item -> 0, 1))
                .filteredOn(slot -> slot.kind() == Trial.Kind.GOLD)
                .extracting(slot -> slot.item().condition() + " " + slot.label())
                .containsExactlyInAnyOrder("c5 4", "c2 0");
    }

    private static List<CatalogueEntry> ofKind(List<Slot> slots, Trial.Kind kind) {
        return slots.stream()
                .filter(slot -> slot.kind() == kind)
                .map(Slot::item)
                .toList();
    }

    /** Condition c0 is the reference, and each one after it is worse by so many dB. */
    private static List<CatalogueEntry> items(int sources, double step) {
        List<CatalogueEntry> items = new ArrayList<>();
        for (int id = 0; id < sources * CONDITIONS; id++) {
            int rank = id % CONDITIONS;
            items.add(new CatalogueEntry(
                    id, "s" + id / CONDITIONS, "c" + rank, id - rank, false, false, 50 - step * rank, 1));
        }
        return items;
    }

    private static SessionLayout layout(String keys, List<CatalogueEntry> items) {
        StringBuilder file = new StringBuilder("title: T\n" + keys + "\nconditions:\n");
        // Out of order, so that only PSNR can tell the range of quality.
        for (int rank : List.of(4, 0, 8, 2, 6, 3, 1, 7, 5)) {
            file.append("  - {name: c%d, left: pristine, right: pristine, reference: %b}\n".formatted(rank, rank == 0));
        }
        Design design = StudyFile.read("study.yaml", file.toString().getBytes(UTF_8));
        return new SessionLayout(design, design.sessionPlans().get(0), items);
    }
}

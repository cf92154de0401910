package vergence.panel;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import vergence.study.Attention;
import vergence.study.Design;
import vergence.study.SessionPlan;

/** Lays out one session: its training, and then its stimuli with the attention trials hidden among them. */
final class SessionLayout {
    /** See {@link Trial#label}. */
    record Slot(CatalogueEntry item, Trial.Kind kind, int label) {}

    static final int WORST = 0;
    static final int BEST = 4;

    /** Never the middle label, which is where someone who is not looking tends to click. */
    private static final List<Integer> TRAP_LABELS = List.of(0, 1, 3, 4);

    /** In dB. Two clips that are closer than this make no gold pair, as a careful rater may not tell them apart. */
    private static final double PLAIN_DIFFERENCE = 6;

    private final Design design;
    private final SessionPlan plan;
    private final List<CatalogueEntry> training;
    private final List<CatalogueEntry> tests;

    SessionLayout(Design design, SessionPlan plan, List<CatalogueEntry> catalogue) {
        this.design = design;
        this.plan = plan;
        Map<Boolean, List<CatalogueEntry>> held = catalogue.stream()
                .filter(item -> plan.conditions().contains(item.condition()))
                .collect(Collectors.partitioningBy(CatalogueEntry::training));
        training = held.getOrDefault(true, List.of());
        tests = held.getOrDefault(false, List.of());
    }

    boolean flat() {
        return tests.stream().allMatch(CatalogueEntry::flat);
    }

    /** Empty if no source has any of the session's conditions. */
    List<Slot> draw(ToIntFunction<CatalogueEntry> load, long seed) {
        if (tests.isEmpty()) {
            return List.of();
        }
        // Another sequence than the order's, so that where a stimulus stands says nothing of why it was chosen.
        Random random = new Random(new Random(seed).nextLong());
        List<CatalogueEntry> picked =
                AllocationPicker.pick(tests, ranking(), design.allocation().shown(tests.size()), load, random);
        List<Slot> trials = new ArrayList<>();
        picked.forEach(item -> trials.add(new Slot(item, Trial.Kind.TEST, 0)));
        trials.addAll(attentionTrials(picked, random));

        List<Slot> slots = new ArrayList<>();
        training.forEach(item -> slots.add(new Slot(item, Trial.Kind.TRAINING, 0)));
        slots.addAll(testsFirst(TrialOrder.shuffle(trials, slot -> slot.item().source(), seed)));
        return slots;
    }

    /** A supplied clip's PSNR is measured against itself, and says nothing of its quality. */
    private boolean psnrTellsQuality() {
        return plan.conditions().stream()
                .noneMatch(name -> design.condition(name).supplied());
    }

    private List<String> ranking() {
        Map<String, Double> psnr = tests.stream()
                .collect(Collectors.groupingBy(
                        CatalogueEntry::condition, Collectors.averagingDouble(CatalogueEntry::psnr)));
        List<String> ranking = new ArrayList<>(plan.conditions());
        ranking.retainAll(psnr.keySet());
        if (psnrTellsQuality()) {
            ranking.sort(Comparator.comparingDouble(name -> -psnr.getOrDefault(name, 0.0)));
        }
        return ranking;
    }

    private List<Slot> attentionTrials(List<CatalogueEntry> picked, Random random) {
        Attention attention = design.attention();
        List<CatalogueEntry> pool = new ArrayList<>(picked);
        Collections.shuffle(pool, random);
        List<Slot> slots = new ArrayList<>();
        pool.stream().limit(attention.repeats()).forEach(item -> slots.add(new Slot(item, Trial.Kind.REPEAT, 0)));
        for (int trap = 0; trap < attention.traps(); trap++) {
            CatalogueEntry item = pool.get((attention.repeats() + trap) % pool.size());
            slots.add(new Slot(item, Trial.Kind.TRAP, TRAP_LABELS.get(random.nextInt(TRAP_LABELS.size()))));
        }
        pool.stream()
                .map(CatalogueEntry::source)
                .distinct()
                .map(this::goldPair)
                .filter(pair -> !pair.isEmpty())
                .limit(attention.gold())
                .forEach(slots::addAll);
        return slots;
    }

    private List<Slot> goldPair(String source) {
        List<String> named = design.attention().goldConditions();
        List<CatalogueEntry> own =
                tests.stream().filter(item -> item.source().equals(source)).toList();
        boolean flat = flat();
        List<CatalogueEntry> bestFirst = named.isEmpty()
                ? own.stream()
                        .filter(item -> item.flat() == flat && psnrTellsQuality())
                        .sorted(Comparator.comparingDouble(CatalogueEntry::psnr).reversed())
                        .toList()
                : named.stream()
                        .flatMap(name ->
                                own.stream().filter(item -> item.condition().equals(name)))
                        .toList();
        if (bestFirst.size() < 2) {
            return List.of();
        }
        CatalogueEntry best = bestFirst.get(0);
        CatalogueEntry worst = bestFirst.get(bestFirst.size() - 1);
        return named.isEmpty() && best.psnr() - worst.psnr() < PLAIN_DIFFERENCE
                ? List.of()
                : List.of(new Slot(best, Trial.Kind.GOLD, BEST), new Slot(worst, Trial.Kind.GOLD, WORST));
    }

    /** The rating that counts must be of a clip's first showing. */
    private static List<Slot> testsFirst(List<Slot> order) {
        List<Slot> slots = new ArrayList<>(order);
        Map<Long, Integer> firstShown = new HashMap<>();
        for (int i = 0; i < slots.size(); i++) {
            Integer first = firstShown.putIfAbsent(slots.get(i).item().id(), i);
            if (first != null && slots.get(i).kind() == Trial.Kind.TEST) {
                Collections.swap(slots, first, i);
            }
        }
        return slots;
    }
}

package vergence.panel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import vergence.panel.AttentionVerdict.Rated;
import vergence.study.Attention;
import vergence.study.RatingKind;

/** Applies the attention rules to the trials of a participant who has finished. */
final class AttentionRules {
    private static final int TRAPS_THAT_COST_PAY = 2;
    private static final int EARLY_RATINGS_THAT_COST_PAY = 3;
    private static final int MIN_TRIALS_FOR_A_LINE = 5;
    private static final double SHARE_ON_A_LINE = 0.9;

    // These three are shares of the scale's range.
    private static final double LINE_WIDTH = 0.025;
    private static final double GOLD_TOLERANCE = 0.1;
    private static final double REPEAT_TOLERANCE = 0.35;

    private final List<Rated> trials;
    private final Attention rules;
    private final RatingKind kind;
    private final double range;
    private final List<String> reasons = new ArrayList<>();
    private boolean paid = true;

    AttentionRules(List<Rated> trials, Attention rules, RatingKind kind) {
        this.trials = trials;
        this.rules = rules;
        this.kind = kind;
        range = kind.top() - kind.bottom();
    }

    AttentionVerdict verdict(int earlyRatings) {
        traps();
        gold();
        repeats();
        if (rules.straightLining()) {
            straightLine();
        }
        if (rules.minResponseSeconds() > 0) {
            rushing(earlyRatings);
        }
        if (rules.playback()) {
            disturbance();
        }
        return new AttentionVerdict(reasons.isEmpty(), paid, List.copyOf(reasons));
    }

    private void traps() {
        List<Rated> traps = of(Trial.Kind.TRAP);
        long missed = traps.stream()
                .filter(trap ->
                        !AttentionTraps.obeyed(kind, trap.label(), trap.scores().get(0)))
                .count();
        if (missed > 0) {
            reasons.add(String.format(
                    Locale.ROOT, "Missed the instruction in %d of %d trap trials.", missed, traps.size()));
            paid &= missed < TRAPS_THAT_COST_PAY;
        }
    }

    /** Depth or comfort need not fall with picture quality, so the order must be wrong on every scale. */
    private void gold() {
        List<Rated> gold = of(Trial.Kind.GOLD);
        boolean reversed = !gold.isEmpty();
        for (int scale = 0; reversed && scale < gold.get(0).scores().size(); scale++) {
            double gap = mean(gold, SessionLayout.WORST, scale) - mean(gold, SessionLayout.BEST, scale);
            reversed = gap > GOLD_TOLERANCE * range;
        }
        if (reversed) {
            reasons.add("Rated the worst gold clips above the best.");
        }
    }

    private static double mean(List<Rated> gold, int label, int scale) {
        return gold.stream()
                .filter(trial -> trial.label() == label)
                .collect(Collectors.averagingDouble(trial -> trial.scores().get(scale)));
    }

    private void repeats() {
        record Showing(int session, long stimulus) {}
        Map<Showing, List<Double>> first = of(Trial.Kind.TEST).stream()
                .collect(Collectors.toMap(test -> new Showing(test.session(), test.stimulus()), Rated::scores));
        List<Double> gaps = new ArrayList<>();
        for (Rated repeat : of(Trial.Kind.REPEAT)) {
            List<Double> before = first.getOrDefault(new Showing(repeat.session(), repeat.stimulus()), List.of());
            for (int scale = 0; scale < before.size(); scale++) {
                gaps.add(Math.abs(repeat.scores().get(scale) - before.get(scale)) / range);
            }
        }
        OptionalDouble gap = gaps.stream().mapToDouble(Double::doubleValue).average();
        if (gap.orElse(0) > REPEAT_TOLERANCE) {
            reasons.add(String.format(
                    Locale.ROOT, "Rated repeated clips %.0f%% of the scale apart, on average.", 100 * gap.orElse(0)));
        }
    }

    private void straightLine() {
        List<Rated> tests = of(Trial.Kind.TEST);
        boolean level = tests.size() >= MIN_TRIALS_FOR_A_LINE;
        for (int scale = 0; level && scale < tests.get(0).scores().size(); scale++) {
            int column = scale;
            double[] scores = tests.stream()
                    .mapToDouble(test -> test.scores().get(column))
                    .toArray();
            double median = new Median().evaluate(scores);
            long onLine = Arrays.stream(scores)
                    .filter(score -> Math.abs(score - median) <= LINE_WIDTH * range + 1e-9)
                    .count();
            level = onLine >= SHARE_ON_A_LINE * scores.length;
        }
        if (level) {
            reasons.add("Gave nearly every clip the same score.");
        }
    }

    private void rushing(int earlyRatings) {
        if (earlyRatings >= EARLY_RATINGS_THAT_COST_PAY) {
            reasons.add(String.format(Locale.ROOT, "Sent %d ratings before the clip could have played.", earlyRatings));
            paid = false;
        }
        double[] seconds = trials.stream()
                .map(Rated::responseMilliseconds)
                .filter(Objects::nonNull)
                .mapToDouble(milliseconds -> milliseconds / 1000.0)
                .toArray();
        double median = new Median().evaluate(seconds);
        if (seconds.length > 0 && median < rules.minResponseSeconds()) {
            reasons.add(String.format(Locale.ROOT, "Rushed: answered in a median of %.2f s.", median));
        }
    }

    private void disturbance() {
        long disturbed = trials.stream().filter(Rated::disturbed).count();
        if (disturbed > rules.maxDisturbed() * trials.size()) {
            reasons.add(String.format(
                    Locale.ROOT, "%d of %d clips were hidden, interrupted or played badly.", disturbed, trials.size()));
        }
    }

    private List<Rated> of(Trial.Kind wanted) {
        return trials.stream().filter(trial -> trial.kind() == wanted).toList();
    }
}

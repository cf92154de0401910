package vergence.analysis;

import static vergence.analysis.Numbers.orNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How well the mean of two views' 2D scores foretells the score of the stereo stimulus that they make.
 *
 * @param by {@code all}, {@code symmetry}, {@code rate}, or {@code tag:} and a tag's name
 * @param level which stimuli of that split; under {@code rate}, those with this encoding in either view
 * @param n the stereo stimuli that have a score, as both their views do
 * @param meanDifference the mean of the stereo score minus the views' mean
 */
public record StereoComparison(
        String by,
        String level,
        int n,
        @Nullable Double plcc,
        @Nullable Double srocc,
        @Nullable Double meanDifference,
        @Nullable String reason) {

    private record View(String source, String left, String right) {}

    private record Pair(RatedStimulus stimulus, double flat, double stereo) {}

    static List<StereoComparison> all(ScaleResult result) {
        List<Pair> pairs = pairs(result);
        List<StereoComparison> all = new ArrayList<>(split("all", pairs, stimulus -> Stream.of("all")));
        all.addAll(split(
                "symmetry",
                pairs,
                stimulus -> Stream.of(stimulus.left().equals(stimulus.right()) ? "symmetric" : "asymmetric")));
        all.addAll(split(
                "rate",
                pairs,
                stimulus -> Stream.of(stimulus.left(), stimulus.right()).distinct()));
        pairs.stream()
                .flatMap(pair -> pair.stimulus.tags().keySet().stream())
                .distinct()
                .sorted()
                .forEach(tag -> all.addAll(split(
                        "tag:" + tag,
                        pairs,
                        stimulus -> Stream.ofNullable(stimulus.tags().get(tag)))));
        return List.copyOf(all);
    }

    private static List<Pair> pairs(ScaleResult result) {
        Map<View, Double> flat = new HashMap<>();
        for (StimulusScore score : result.stimuli()) {
            RatedStimulus of = score.stimulus();
            if (score.score() != null && !of.stereo()) {
                flat.putIfAbsent(new View(of.source(), of.left(), of.right()), score.score());
            }
        }
        List<Pair> pairs = new ArrayList<>();
        for (StimulusScore score : result.stimuli()) {
            RatedStimulus of = score.stimulus();
            Double left = flat.get(new View(of.source(), of.left(), ""));
            Double right = flat.get(new View(of.source(), "", of.right()));
            if (of.stereo() && score.score() != null && left != null && right != null) {
                pairs.add(new Pair(of, (left + right) / 2, score.score()));
            }
        }
        return pairs;
    }

    private static List<StereoComparison> split(
            String by, List<Pair> pairs, Function<RatedStimulus, Stream<String>> levels) {
        Map<String, List<Pair>> split = new LinkedHashMap<>();
        for (Pair pair : pairs) {
            levels.apply(pair.stimulus)
                    .forEach(level -> split.computeIfAbsent(level, added -> new ArrayList<>())
                            .add(pair));
        }
        return split.entrySet().stream()
                .map(level -> of(by, level.getKey(), level.getValue()))
                .toList();
    }

    private static StereoComparison of(String by, String level, List<Pair> pairs) {
        double[] flat = pairs.stream().mapToDouble(Pair::flat).toArray();
        double[] stereo = pairs.stream().mapToDouble(Pair::stereo).toArray();
        String reason = null;
        if (pairs.size() < ScaleCorrelation.FEWEST_STIMULI) {
            reason = "A correlation needs at least three stereo stimuli whose views were also scored in 2D.";
        } else if (!Numbers.varies(flat) || !Numbers.varies(stereo)) {
            reason = "The 2D or the stereo scores are all the same.";
        }
        return new StereoComparison(
                by,
                level,
                pairs.size(),
                reason == null ? orNull(Correlations.pearson(flat, stereo)) : null,
                reason == null ? orNull(Correlations.spearman(flat, stereo)) : null,
                orNull(Numbers.mean(stereo) - Numbers.mean(flat)),
                reason);
    }
}

package vergence.analysis;

import static vergence.analysis.Numbers.orNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Sorts a scale's scored stimuli into named groups, and scores the groups. */
final class StimulusGroups {
    private final ScoredScale scale;
    private final List<Integer> ordered;

    StimulusGroups(ScoredScale scale, Comparator<RatedStimulus> order) {
        this.scale = scale;
        ordered = Arrays.stream(scale.listed())
                .filter(number -> scale.moments.count(number) > 0)
                .boxed()
                .sorted(Comparator.comparing(scale.ratings.stimuli::get, order))
                .toList();
    }

    List<RatedStimulus> stimuli() {
        return ordered.stream().map(scale.ratings.stimuli::get).toList();
    }

    /** The numbers of the stimuli under each name. A stimulus whose name is empty is in no group. */
    Map<String, List<Integer>> members(Function<RatedStimulus, String> nameOf) {
        Map<String, List<Integer>> members = new LinkedHashMap<>();
        for (int number : ordered) {
            members.computeIfAbsent(nameOf.apply(scale.ratings.stimuli.get(number)), name -> new ArrayList<>())
                    .add(number);
        }
        members.remove("");
        return members;
    }

    /**
     * A rater's values in a group are not independent, so each rater's pull on the group's mean is summed before it is
     * squared. On complete data this is Student's interval on the raters' own means.
     */
    List<GroupScore> scores(Function<RatedStimulus, String> nameOf) {
        Map<String, List<Integer>> members = members(nameOf);
        ValueMatrix values = scale.kept;
        int[] groupOf = new int[values.stimuli];
        Arrays.fill(groupOf, -1);
        int groups = 0;
        for (List<Integer> group : members.values()) {
            for (int number : group) {
                groupOf[number] = groups;
            }
            groups++;
        }
        double[] total = values.totals(scale.weight);
        int[] raters = new int[groups];
        int[] latestRater = new int[groups];
        double[] pull = new double[groups];
        double[] squares = new double[groups];
        Arrays.fill(latestRater, -1);
        for (int rater = 0; rater < values.rows; rater++) {
            for (int cell = values.start(rater); cell < values.end(rater); cell++) {
                int stimulus = values.stimulus(cell);
                int group = groupOf[stimulus];
                if (group < 0) {
                    continue;
                }
                if (latestRater[group] != rater) {
                    latestRater[group] = rater;
                    raters[group]++;
                    squares[group] += pull[group] * pull[group];
                    pull[group] = 0;
                }
                double share = scale.weight[rater] / total[stimulus];
                pull[group] += share > 1 - 1e-6
                        ? Double.NaN
                        : share * (values.value(cell) - scale.scores[stimulus]) / Math.sqrt(1 - share);
            }
        }
        List<GroupScore> scores = new ArrayList<>();
        members.forEach((name, numbers) -> {
            int group = scores.size();
            double error = Math.sqrt(squares[group] + pull[group] * pull[group]) / numbers.size();
            double mean = Numbers.mean(
                    numbers.stream().mapToDouble(number -> scale.scores[number]).toArray());
            scores.add(new GroupScore(
                    name,
                    numbers.size(),
                    raters[group],
                    orNull(mean),
                    orNull(Numbers.t975(raters[group] - 1) * error)));
        });
        return List.copyOf(scores);
    }
}

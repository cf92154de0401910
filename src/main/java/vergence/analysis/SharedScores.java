package vergence.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Several scales' scores on the stimuli that all of them scored, turned so that higher is better. */
final class SharedScores {
    final List<RatedStimulus> stimuli;
    private final List<ScaleResult> scales;
    private final List<Map<RatedStimulus, Double>> scores;

    SharedScores(List<ScaleResult> scales) {
        this.scales = scales;
        scores = scales.stream().map(ScaleResult::higherIsBetter).toList();
        stimuli = scores.get(0).keySet().stream()
                .filter(stimulus -> scores.stream().allMatch(scale -> scale.containsKey(stimulus)))
                .toList();
    }

    double[] column(int scale) {
        return stimuli.stream().mapToDouble(scores.get(scale)::get).toArray();
    }

    /** Why these scores cannot be compared, if at least {@code fewest} stimuli are needed; empty if they can. */
    List<String> obstacles(int fewest) {
        List<String> obstacles = new ArrayList<>();
        for (int scale = 0; scale < scales.size(); scale++) {
            String name = scales.get(scale).scale();
            if (scores.get(scale).isEmpty()) {
                obstacles.add(name + " has no scores.");
            } else if (stimuli.size() >= fewest && !Numbers.varies(column(scale))) {
                obstacles.add(name + " has the same score for every shared stimulus.");
            }
        }
        if (obstacles.isEmpty() && stimuli.size() < fewest) {
            obstacles.add("This needs at least " + fewest + " stimuli with a score on each of its scales, and there "
                    + (stimuli.size() == 1 ? "is " : "are ") + stimuli.size() + ".");
        }
        return obstacles;
    }
}

package vergence.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Scores for groups of stimuli.
 *
 * @param by {@code condition}, {@code source}, or {@code tag:} and a tag's name
 */
public record Breakdown(String by, List<GroupScore> groups) {

    static List<Breakdown> all(StimulusGroups groups) {
        List<Breakdown> all = new ArrayList<>();
        all.add(of("condition", groups, RatedStimulus::condition));
        all.add(of("source", groups, RatedStimulus::source));
        groups.stimuli().stream()
                .flatMap(stimulus -> stimulus.tags().keySet().stream())
                .distinct()
                .sorted()
                .forEach(tag -> all.add(
                        of("tag:" + tag, groups, stimulus -> stimulus.tags().getOrDefault(tag, ""))));
        return all.stream().filter(breakdown -> !breakdown.groups.isEmpty()).toList();
    }

    private static Breakdown of(String by, StimulusGroups groups, Function<RatedStimulus, String> name) {
        return new Breakdown(by, groups.scores(name));
    }
}

package vergence.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Likely mistakes in a design, which the researcher may have reasons for. */
final class Warnings {
    private static final int LONGEST_SESSION_MINUTES = 30;

    private Warnings() {}

    /** @param contents the id of each uploaded file's content, by path */
    static List<String> of(
            Design design, Map<String, String> contents, List<Stimulus> stimuli, List<Summary.Load> loads) {
        List<String> warnings = new ArrayList<>();
        for (Summary.Load load : loads) {
            if (load.minutes() > LONGEST_SESSION_MINUTES) {
                warnings.add(
                        "Session " + load.session() + " takes group " + load.group() + " about "
                                + Math.round(load.minutes())
                                + " minutes. Ratings get worse after 30: shorten the clips, drop some, or give each participant only a part.");
            }
        }
        for (Source source : design.sources()) {
            if (source.training()) {
                design.sources().stream()
                        .filter(rated -> !rated.training()
                                && !Collections.disjoint(footage(source, contents), footage(rated, contents)))
                        .forEach(
                                rated -> warnings.add(
                                        "The training source " + source.name() + " uses the same footage as "
                                                + rated.name()
                                                + ". Train on other content, or participants will have been told how to rate it."));
            } else {
                warnings.addAll(ofSuppliedClips(design, source, stimuli));
            }
        }
        return warnings;
    }

    private static List<String> ofSuppliedClips(Design design, Source source, List<Stimulus> all) {
        List<String> warnings = new ArrayList<>();
        List<Stimulus> stimuli =
                all.stream().filter(each -> each.source.equals(source.name())).toList();
        String lacking = design.conditions().stream()
                .filter(condition ->
                        condition.supplied() && source.clipFor(condition).isEmpty())
                .map(Condition::name)
                .collect(Collectors.joining(", "));
        if (!lacking.isEmpty()) {
            warnings.add(source.name() + " has no clip for " + lacking + ", and will be rated without.");
        }
        if (stimuli.stream()
                        .map(each -> List.of(each.leftView.width, each.leftView.height, each.leftView.frames))
                        .distinct()
                        .count()
                > 1) {
            warnings.add("The stimuli of " + source.name()
                    + " differ in size or length, by which participants could tell them apart.");
        }
        String converted = stimuli.stream()
                .filter(Stimulus::converted)
                .map(each -> each.name)
                .collect(Collectors.joining(", "));
        if (!converted.isEmpty()) {
            warnings.add("These could not be delivered as you encoded them, and were converted near-losslessly: "
                    + converted + ".");
        }
        return warnings;
    }

    /** By content, as the same file can be uploaded under two names. */
    private static Set<String> footage(Source source, Map<String, String> contents) {
        return source.clips().stream()
                .flatMap(each -> Stream.concat(
                        Stream.of(each.clip().scene()),
                        each.clip().paths().stream().map(path -> contents.getOrDefault(path, path))))
                .filter(Objects::nonNull)
                .collect(Collectors.toSet());
    }
}

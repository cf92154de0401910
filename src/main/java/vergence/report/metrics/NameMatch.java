package vergence.report.metrics;

import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One outside metric's values, matched to stimuli by name.
 *
 * @param values by stimulus
 * @param unmatched names that came with a value and were used for no stimulus
 * @param missing stimuli that got no value
 */
record NameMatch(Map<String, Double> values, List<String> unmatched, List<String> missing) {
    private static final Pattern FOLDER_OR_EXTENSION =
            Pattern.compile("(?i)^.*[/\\\\]|(\\.(json|mp4|mkv|mov|webm|avi|y4m|yuv))+$");
    private static final Pattern WHOLE_NUMBER = Pattern.compile("^(\\d+)[.,]0+$");
    private static final int MOST_LISTED = 20;

    /** @param leftFiles other names for the view that the left eye sees, as {@code rightFiles} are for the right */
    record Target(String stimulus, List<String> leftFiles, List<String> rightFiles) {
        Target(String stimulus) {
            this(stimulus, List.of(), List.of());
        }
    }

    /** A stimulus takes the value under its own name, or else the mean of those for its two views. */
    static NameMatch of(Map<String, Double> given, List<Target> targets) {
        Map<String, List<String>> givenByStem = byStem(given.keySet());
        Map<String, List<String>> targetsByStem =
                byStem(targets.stream().map(Target::stimulus).toList());
        Function<String, Optional<String>> withStem = stem -> Optional.ofNullable(givenByStem.get(stem))
                .filter(names -> names.size() == 1)
                .map(names -> names.get(0));
        Map<String, Double> values = new LinkedHashMap<>();
        Set<String> used = new HashSet<>();
        for (Target target : targets) {
            String stem = stem(target.stimulus);
            List<String> names = List.of();
            if (given.containsKey(target.stimulus)) {
                names = List.of(target.stimulus);
            } else if (targetsByStem.getOrDefault(stem, List.of()).size() == 1) {
                // A stimulus whose name ends in "_left" must not also pass for a view of another.
                Function<String, Optional<String>> view =
                        name -> targetsByStem.containsKey(name) ? Optional.empty() : withStem.apply(name);
                names = withStem.apply(stem).map(List::of).orElseGet(() -> bothViews(target, view));
            }
            used.addAll(names);
            names.stream()
                    .mapToDouble(name -> Objects.requireNonNull(given.get(name)))
                    .average()
                    .ifPresent(value -> values.put(target.stimulus, value));
        }
        return new NameMatch(
                values,
                given.keySet().stream().filter(name -> !used.contains(name)).toList(),
                targets.stream()
                        .map(Target::stimulus)
                        .filter(name -> !values.containsKey(name))
                        .toList());
    }

    private static List<String> bothViews(Target target, Function<String, Optional<String>> find) {
        List<String> found = Stream.concat(
                        view(target, "left", target.leftFiles, find), view(target, "right", target.rightFiles, find))
                .toList();
        return found.size() == 2 ? found : List.of();
    }

    private static Stream<String> view(
            Target target, String eye, List<String> files, Function<String, Optional<String>> find) {
        return Stream.concat(Stream.of("_", "-", ".").map(joint -> stem(target.stimulus) + joint + eye), files.stream())
                .flatMap(name -> find.apply(name).stream())
                .limit(1);
    }

    private static Map<String, List<String>> byStem(Collection<String> names) {
        return names.stream().collect(Collectors.groupingBy(NameMatch::stem));
    }

    private static String stem(String name) {
        return byValue(FOLDER_OR_EXTENSION.matcher(name).replaceAll(""));
    }

    /** So that 7 equals 7.0. */
    static String byValue(String text) {
        return WHOLE_NUMBER.matcher(text).replaceFirst("$1");
    }

    /** For a sentence. Tables and JSON hold all. */
    static String brief(List<String> names) {
        int more = names.size() - MOST_LISTED;
        return names.stream().limit(MOST_LISTED).collect(Collectors.joining(", "))
                + (more > 0 ? " and " + more + " more" : "");
    }
}

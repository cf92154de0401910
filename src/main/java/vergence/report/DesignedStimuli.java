package vergence.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import vergence.analysis.RatedStimulus;
import vergence.report.text.NumberText;
import vergence.study.Condition;
import vergence.study.Design;
import vergence.study.Source;
import vergence.study.Stimulus;
import vergence.video.Encoding;

/** What the analysis is told of each stimulus: its reference, its encodings and its tags. */
final class DesignedStimuli {
    final List<Stimulus> encoded;
    private final Design design;
    private final Map<String, RatedStimulus> byName = new HashMap<>();

    DesignedStimuli(Design design, List<Stimulus> encoded) {
        this.design = design;
        this.encoded = encoded;
        Map<List<String>, String> names = new HashMap<>();
        encoded.forEach(stimulus -> names.put(List.of(stimulus.source, stimulus.condition), stimulus.name));
        for (Source source : design.sources()) {
            for (Condition condition : design.conditions()) {
                String name = names.get(List.of(source.name(), condition.name()));
                String reference = design.referenceOf(condition)
                        .map(its -> names.get(List.of(source.name(), its.name())))
                        .orElse("");
                if (name != null) {
                    byName.put(name, describe(name, source, condition, reference));
                }
            }
        }
    }

    private static RatedStimulus describe(String name, Source source, Condition condition, String reference) {
        Map<String, String> tags = new TreeMap<>(source.tags());
        tags.putAll(condition.tags());
        return new RatedStimulus(
                name,
                source.name(),
                condition.name(),
                condition.reference(),
                reference,
                condition.supplied() ? "" : label(condition.left()),
                condition.supplied() ? "" : label(condition.right()),
                tags);
    }

    /** The clips of attention checks are no condition of the design, and are known by their names alone. */
    RatedStimulus named(String name, String source, String condition) {
        RatedStimulus designed = byName.get(name);
        return designed != null ? designed : new RatedStimulus(name, source, condition, false);
    }

    /** Without those of training and of attention checks. */
    List<Stimulus> tested() {
        return encoded.stream()
                .filter(each -> !each.training && byName.containsKey(each.name))
                .toList();
    }

    List<String> tags() {
        return Stream.concat(
                        design.sources().stream().map(Source::tags),
                        design.conditions().stream().map(Condition::tags))
                .flatMap(tags -> tags.keySet().stream())
                .distinct()
                .sorted()
                .toList();
    }

    static String label(@Nullable Encoding encoding) {
        if (encoding == null) {
            return "";
        }
        List<String> parts = new ArrayList<>();
        add(parts, "QP ", encoding.qp(), "");
        add(parts, "CRF ", encoding.crf(), "");
        add(parts, "", encoding.kbps(), " kbps");
        add(parts, "blur ", encoding.blur(), "");
        add(parts, "downscale ", encoding.downscale(), "");
        return parts.isEmpty() ? "pristine" : String.join(" + ", parts);
    }

    private static void add(List<String> parts, String before, @Nullable Number value, String after) {
        if (value != null) {
            parts.add(before + NumberText.brief(value.doubleValue()) + after);
        }
    }
}

package vergence.study;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.RecordComponent;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import vergence.study.keys.Default;
import vergence.study.keys.DesignFault;
import vergence.study.keys.DesignKeys;

/** Fills in what a study file leaves out, from its template: itself a study file, in study-templates/. What neither
 * gives has its {@link Default}. */
final class Templates {
    static final List<String> NAMES =
            List.of("matched-pair", "bitrate-ladder", "camera-distance", "plain-2d", "custom");

    /** Keys whose own keys are filled in one by one. */
    private static final List<RecordComponent> PARTS = Stream.of(Design.class.getRecordComponents())
            .filter(key -> key.isAnnotationPresent(Default.class)
                    && key.getAnnotation(Default.class).value().equals("{}"))
            .toList();

    private static final Map<String, ObjectNode> PARSED = new ConcurrentHashMap<>();

    private Templates() {}

    /** A key in the file replaces the template's, and what the template built on the replaced part goes with it. */
    static ObjectNode fillIn(ObjectNode given) {
        String name = given.path("template").asText(NAMES.get(0)).toLowerCase(Locale.ROOT);
        if (!NAMES.contains(name)) {
            throw new DesignFault("template", "expected one of " + String.join(", ", NAMES) + ".");
        }
        ObjectNode template = resource(name);
        ObjectNode design = template.deepCopy().put("format", StudyFile.FORMAT).setAll(given.deepCopy());
        design.put("template", name);

        Set<String> scales = names(design.path("scales"));
        if (!given.has("groups") && !scales.equals(names(template.path("scales")))) {
            design.set("groups", regroup(template, design));
        }
        if (!given.has("regressions")) {
            design.withArray("regressions")
                    .removeIf(model -> !scales.contains(model.path("response").asText())
                            || !model.path("predictors")
                                    .valueStream()
                                    .allMatch(scale -> scales.contains(scale.asText())));
        }
        if (!given.has("training")) {
            Set<String> conditions = names(design.path("conditions"));
            design.withArray("training")
                    .removeIf(
                            clip -> !conditions.contains(clip.path("condition").asText()));
        }
        if (!given.has("sessions")) {
            keepKnownConditions(design);
        }
        PARTS.forEach(part -> design.set(DesignKeys.key(part), fillPart(part, template, given)));
        objects(design, "scales").forEach(scale -> fillScale(scale, template));
        return design;
    }

    /** The template's sessions less the conditions that were dropped, or none where a condition is new. */
    private static void keepKnownConditions(ObjectNode design) {
        Set<String> conditions = names(design.path("conditions"));
        ArrayNode sessions = design.withArray("sessions");
        Set<String> placed = new HashSet<>();
        for (JsonNode session : sessions) {
            session.withArrayProperty("conditions").removeIf(condition -> !conditions.contains(condition.asText()));
            session.path("conditions").forEach(condition -> placed.add(condition.asText()));
        }
        sessions.removeIf(session ->
                !placed.equals(conditions) || session.path("conditions").isEmpty());
    }

    private static ObjectNode fillPart(RecordComponent part, ObjectNode template, ObjectNode given) {
        String key = DesignKeys.key(part);
        ObjectNode off = DesignKeys.off(part.getType());
        ObjectNode filled = template.objectNode();
        for (JsonNode layer : List.of(template.path(key), given.path(key))) {
            if (layer instanceof ObjectNode keys) {
                filled.setAll(keys);
            } else if (!off.isEmpty() && layer.asText().matches("(?i)off|false|no|none")) {
                filled.setAll(off);
            } else if (!layer.isMissingNode()) {
                throw new DesignFault(key, "expected keys with values" + (off.isEmpty() ? "." : ", or off."));
            }
        }
        return filled;
    }

    /** The template's groups less the scales that were dropped, or one group for all where a scale is new. */
    private static ArrayNode regroup(ObjectNode template, ObjectNode design) {
        Set<String> scales = names(design.path("scales"));
        if (names(template.path("scales")).containsAll(scales)) {
            ArrayNode groups = template.withArray("groups").deepCopy();
            groups.forEach(
                    group -> group.withArrayProperty("scales").removeIf(scale -> !scales.contains(scale.asText())));
            return groups.removeIf(group -> group.path("scales").isEmpty());
        }
        ArrayNode groups = design.arrayNode();
        ArrayNode all = groups.addObject().put("name", "all").putArray("scales");
        design.path("scales").forEach(scale -> all.add(scale.path("name").asText()));
        return groups;
    }

    private static void fillScale(ObjectNode scale, ObjectNode template) {
        for (JsonNode known : template.path("scales")) {
            if (known.path("name").equals(scale.path("name"))) {
                known.forEachEntry(scale::putIfAbsent);
            }
        }
        scale.putIfAbsent("title", scale.textNode(scale.path("name").asText()));
    }

    /** Entries of any other shape are left for the binding to refuse. */
    private static List<ObjectNode> objects(ObjectNode design, String key) {
        return design.path(key)
                .valueStream()
                .filter(JsonNode::isObject)
                .map(ObjectNode.class::cast)
                .toList();
    }

    private static Set<String> names(JsonNode list) {
        return list.valueStream().map(item -> item.path("name").asText()).collect(Collectors.toSet());
    }

    private static ObjectNode resource(String name) {
        return PARSED.computeIfAbsent(name, key -> new YamlDocument(key, bytes(key)).root)
                .deepCopy();
    }

    static byte[] bytes(String name) {
        try (InputStream file = Templates.class.getResourceAsStream("/study-templates/" + name + ".yaml")) {
            return Objects.requireNonNull(file).readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

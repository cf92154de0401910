package vergence.study;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.EnumNamingStrategies;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.annotation.EnumNaming;
import com.fasterxml.jackson.databind.deser.DeserializationProblemHandler;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import vergence.study.keys.DesignFault;
import vergence.study.keys.DesignKeys;
import vergence.video.Layout;

/** Turns the tree of a study file into a {@link Design} and back, and words what does not fit. */
final class DesignBinding {
    static final String PRISTINE = "pristine";
    static final List<String> EYES = List.of("left", "right");

    /** A source writes these beside its own keys, but holds them as a {@link Clip}. */
    static final List<String> CLIP_KEYS = DesignKeys.of(Clip.class);

    private static final ObjectMapper MAPPER = JsonMapper.builder()
            .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .defaultPropertyInclusion(JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, null))
            .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
            .enable(DeserializationFeature.FAIL_ON_NUMBERS_FOR_ENUMS)
            .addMixIn(Layout.class, Hyphenated.class)
            .addHandler(new YesAndNo())
            .build();

    @EnumNaming(EnumNamingStrategies.KebabCaseStrategy.class)
    private enum Hyphenated {}

    private static final class YesAndNo extends DeserializationProblemHandler {
        @Override
        public Object handleWeirdStringValue(DeserializationContext context, Class<?> type, String text, String why) {
            if (type != boolean.class && type != Boolean.class) {
                return NOT_HANDLED;
            }
            return switch (text.toLowerCase(Locale.ROOT)) {
                case "yes", "on" -> true;
                case "no", "off" -> false;
                default -> NOT_HANDLED;
            };
        }
    }

    private DesignBinding() {}

    static Design bind(ObjectNode tree) {
        for (JsonNode condition : tree.path("conditions")) {
            for (String eye : EYES) {
                if (condition.path(eye).asText().equalsIgnoreCase(PRISTINE)) {
                    ((ObjectNode) condition).putObject(eye);
                }
            }
        }
        for (JsonNode entry : tree.path("sources")) {
            if (entry instanceof ObjectNode source) {
                ObjectNode clip = source.deepCopy().retain(CLIP_KEYS);
                source.remove(CLIP_KEYS).putIfAbsent("clip", clip);
            }
        }
        DesignKeys.fillDefaults(tree, Design.class);
        try {
            return MAPPER.treeToValue(tree, Design.class);
        } catch (JsonMappingException e) {
            throw new DesignFault(key(e), cause(e));
        } catch (JsonProcessingException e) {
            throw new IllegalStateException("A tree has no syntax to get wrong", e);
        }
    }

    static ObjectNode unbind(Design design) {
        ObjectNode tree = MAPPER.valueToTree(design);
        for (JsonNode condition : tree.path("conditions")) {
            for (String eye : EYES) {
                if (condition.has(eye) && condition.get(eye).isEmpty()) {
                    ((ObjectNode) condition).put(eye, PRISTINE);
                }
            }
        }
        for (JsonNode entry : tree.path("sources")) {
            ObjectNode source = (ObjectNode) entry;
            source.setAll((ObjectNode) source.remove("clip"));
        }
        return tree;
    }

    static JsonNode tree(Object value) {
        return MAPPER.valueToTree(value);
    }

    private static String key(JsonMappingException e) {
        return e.getPath().stream()
                .map(step -> step.getFieldName() == null ? "[" + step.getIndex() + "]" : "." + step.getFieldName())
                .collect(Collectors.joining())
                .replaceFirst("^\\.", "");
    }

    private static String cause(JsonMappingException e) {
        if (e instanceof UnrecognizedPropertyException unknown) {
            return "unknown key. The keys here are "
                    + unknown.getKnownPropertyIds().stream()
                            .map(String::valueOf)
                            .flatMap(known -> known.equals("clip") ? CLIP_KEYS.stream() : Stream.of(known))
                            .sorted()
                            .collect(Collectors.joining(", "))
                    + ".";
        }
        if (e instanceof MismatchedInputException mismatch && mismatch.getTargetType() != null) {
            return "expected " + describe(mismatch.getTargetType()) + ".";
        }
        return e.getCause() == null
                ? e.getOriginalMessage()
                : String.valueOf(e.getCause().getMessage());
    }

    private static String describe(Class<?> type) {
        if (type.isEnum()) {
            return "one of "
                    + Arrays.stream(type.getEnumConstants())
                            .map(constant -> tree(constant).asText())
                            .collect(Collectors.joining(", "));
        }
        if (Collection.class.isAssignableFrom(type)) {
            return "a list";
        }
        return switch (type.getSimpleName()) {
            case "int", "Integer" -> "a whole number";
            case "double", "Double" -> "a number, with a point for decimals and no unit";
            case "boolean", "Boolean" -> "true or false";
            case "String" -> "text";
            case "Encoding" -> "pristine, or settings such as {qp: 30}";
            default -> "keys with values, such as {key: value}";
        };
    }
}

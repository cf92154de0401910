package vergence.study.keys;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Applies what the components of a design's records declare, so that a component is its key's only definition. */
public final class DesignKeys {
    private static final ObjectMapper JSON = new ObjectMapper();

    private DesignKeys() {}

    public static List<String> of(Class<? extends Record> record) {
        return Stream.of(record.getRecordComponents()).map(DesignKeys::key).toList();
    }

    public static String key(RecordComponent component) {
        return PropertyNamingStrategies.SnakeCaseStrategy.INSTANCE.translate(component.getName());
    }

    /** What {@code off} stands for in place of this record's keys. Empty if they cannot be switched off. */
    public static ObjectNode off(Class<?> record) {
        ObjectNode values = JSON.createObjectNode();
        for (RecordComponent component : record.getRecordComponents()) {
            Default declared = component.getAnnotation(Default.class);
            if (declared != null && !declared.off().isEmpty()) {
                values.set(key(component), parse(declared.off(), component));
            }
        }
        return values;
    }

    /** Gives each missing key its {@link Default}, at any depth. What has the wrong shape is left for binding to refuse. */
    public static void fillDefaults(JsonNode tree, Type type) {
        if (type instanceof ParameterizedType listOrMap) {
            Type[] arguments = listOrMap.getActualTypeArguments();
            tree.forEach(entry -> fillDefaults(entry, arguments[arguments.length - 1]));
        } else if (type instanceof Class<?> record && record.isRecord() && tree instanceof ObjectNode keys) {
            for (RecordComponent component : record.getRecordComponents()) {
                String key = key(component);
                Default declared = component.getAnnotation(Default.class);
                if (declared != null && !keys.has(key)) {
                    keys.set(key, parse(declared.value(), component));
                }
                fillDefaults(keys.path(key), component.getGenericType());
            }
        }
    }

    /** Throws a {@link DesignFault} for the first key, at any depth, that breaks its {@link Within} or {@link AtMost}. */
    public static void checkRanges(String key, @Nullable Object value) {
        if (value instanceof List<?> list) {
            KeyRules.each(key, list, DesignKeys::checkRanges);
        } else if (value instanceof Map<?, ?> map) {
            map.forEach((name, entry) -> checkRanges(key + "." + name, entry));
        } else if (value instanceof Record record) {
            for (RecordComponent component : record.getClass().getRecordComponents()) {
                String inner = key.isEmpty() ? key(component) : key + "." + key(component);
                Object part = read(component, record);
                Within range = component.getAnnotation(Within.class);
                if (range != null) {
                    KeyRules.range(inner, (Number) part, plain(range.min()), plain(range.max()));
                }
                AtMost most = component.getAnnotation(AtMost.class);
                if (most != null && part instanceof List<?> list) {
                    KeyRules.atMost(inner, list.size(), most.value(), "entries");
                }
                checkRanges(inner, part);
            }
        }
    }

    /** So that a message says 20 and not 20.0 or 2E+1. */
    private static BigDecimal plain(double limit) {
        return new BigDecimal(BigDecimal.valueOf(limit).stripTrailingZeros().toPlainString());
    }

    private static JsonNode parse(String value, RecordComponent component) {
        if (component.getType() == String.class || component.getType().isEnum()) {
            return TextNode.valueOf(value);
        }
        try {
            return JSON.readTree(value);
        } catch (JsonProcessingException e) {
            throw new IllegalStateException("The default of " + component + " is not JSON", e);
        }
    }

    private static @Nullable Object read(RecordComponent component, Record record) {
        try {
            return component.getAccessor().invoke(record);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }
}

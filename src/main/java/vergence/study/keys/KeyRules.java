package vergence.study.keys;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The kinds of rule that a design's keys obey. Each throws a {@link DesignFault} for the key that breaks it. */
public final class KeyRules {
    public static final int MAX_NAME_LENGTH = 80;

    private KeyRules() {}

    public static void tags(String key, Map<String, String> tags) {
        tags.forEach((tag, value) -> {
            text(key + "." + tag, tag, MAX_NAME_LENGTH);
            text(key + "." + tag, value, MAX_NAME_LENGTH);
        });
    }

    public static <T> Set<String> named(
            String key, List<T> items, Function<T, String> nameOf, BiConsumer<String, T> rules) {
        Set<String> names = new HashSet<>();
        each(key, items, (itemKey, item) -> {
            String name = nameOf.apply(item);
            text(itemKey + ".name", name, MAX_NAME_LENGTH);
            require(
                    name.equals(name.strip()) && !name.matches(".*[/\\\\].*|\\.+"),
                    itemKey + ".name",
                    "a name cannot hold a slash, be only dots, or begin or end with a space.");
            require(names.add(name), itemKey + ".name", "the name " + name + " is used twice.");
            rules.accept(itemKey, item);
        });
        return names;
    }

    public static <T> void each(String key, List<T> items, BiConsumer<String, T> rules) {
        for (int i = 0; i < items.size(); i++) {
            rules.accept(key + "[" + i + "]", items.get(i));
        }
    }

    public static void members(String key, @Nullable List<String> names, Set<String> known) {
        if (names == null || names.isEmpty()) {
            throw new DesignFault(key, "name at least one.");
        }
        each(key, names, (itemKey, name) -> oneOf(itemKey, name, known));
        require(Set.copyOf(names).size() == names.size(), key, "one of these is named twice.");
    }

    public static void oneOf(String key, @Nullable String value, Collection<String> known) {
        require(
                value != null && known.contains(value),
                key,
                "expected one of " + String.join(", ", known.stream().sorted().toList()) + ".");
    }

    public static void text(String key, @Nullable String value, int maxLength) {
        if (value == null || value.isBlank()) {
            throw new DesignFault(key, "this is missing.");
        }
        require(value.length() <= maxLength, key, "use at most " + maxLength + " characters.");
        require(value.chars().noneMatch(Character::isISOControl), key, "keep this to one line of plain text.");
    }

    public static void range(String key, @Nullable Number value, Number least, Number most) {
        boolean inside = value == null
                || (value.doubleValue() >= least.doubleValue() && value.doubleValue() <= most.doubleValue());
        require(inside, key, "expected a number from " + least + " to " + most + ".");
    }

    public static void atMost(String key, long count, int limit, String things) {
        require(
                count <= limit,
                key,
                String.format(Locale.ROOT, "that is %,d %s, and the limit is %,d.", count, things, limit));
    }

    public static void require(boolean holds, String key, String cause) {
        if (!holds) {
            throw new DesignFault(key, cause);
        }
    }
}

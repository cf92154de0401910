package vergence.analysis;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Finds what a user named, or says what they could have named. */
final class IdLookup {
    private IdLookup() {}

    static <T> T find(String kind, String name, T[] known, Function<T, String> nameOf) {
        return Arrays.stream(known)
                .filter(candidate -> nameOf.apply(candidate).equalsIgnoreCase(name.strip()))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("There is no " + kind + " '" + name + "'. Use one of: "
                        + Arrays.stream(known).map(nameOf).collect(Collectors.joining(", "))));
    }
}

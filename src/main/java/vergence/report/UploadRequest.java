package vergence.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import vergence.dataset.ReadOptions;

/**
 * How to read and analyse an upload. It all lives in the address, so a page and its downloads cannot disagree.
 *
 * @param corrections to how the file is read, named like the flags of the analyze command
 */
public record UploadRequest(List<Choice.Parameter> corrections, Choice choice) {
    public static UploadRequest parse(Map<String, List<String>> query) {
        List<Choice.Parameter> corrections = new ArrayList<>();
        for (ReadOptions.Key key : ReadOptions.Key.values()) {
            query.getOrDefault(key.id(), List.of()).stream()
                    .filter(value -> value != null && !value.isBlank())
                    .forEach(value -> corrections.add(new Choice.Parameter(key.id(), value)));
        }
        return new UploadRequest(
                corrections,
                Choice.parse(
                        first(query, "method"),
                        first(query, "screen"),
                        first(query, "response"),
                        query.getOrDefault("predictor", List.of())));
    }

    private static @Nullable String first(Map<String, List<String>> query, String name) {
        List<String> values = query.getOrDefault(name, List.of());
        return values.isEmpty() ? null : values.get(0);
    }

    ReadOptions options() {
        ReadOptions options = ReadOptions.NONE;
        for (ReadOptions.Key key : ReadOptions.Key.values()) {
            for (String value : values(key.id())) {
                options = options.with(key, value);
            }
        }
        return options;
    }

    public List<String> values(String name) {
        return corrections.stream()
                .filter(each -> each.name().equals(name))
                .map(Choice.Parameter::value)
                .toList();
    }

    public String value(String name) {
        return values(name).stream().findFirst().orElse("");
    }

    public boolean has(String name, String value) {
        return values(name).contains(value);
    }

    String query() {
        return Choice.Parameter.query(Stream.concat(corrections.stream(), choice.parameters().stream())
                .toList());
    }
}

package vergence.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import vergence.dataset.ReadOptions;

/**
 * How to read and analyse an upload. A page's links carry all of it, so the page and its downloads cannot disagree.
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
        return new UploadRequest(corrections, Choice.of(query));
    }

    /** From what {@link #query} gives. */
    public static UploadRequest parse(String query) {
        return parse(SavedQueries.parameters(query));
    }

    UploadRequest with(String name, String value) {
        return new UploadRequest(
                Stream.concat(corrections.stream(), Stream.of(new Choice.Parameter(name, value)))
                        .toList(),
                choice);
    }

    UploadRequest without(String name) {
        return new UploadRequest(
                corrections.stream().filter(each -> !each.name().equals(name)).toList(), choice);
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

    /** What to append to an address so that it asks for the same. */
    public String query() {
        return Choice.Parameter.query(Stream.concat(corrections.stream(), choice.parameters().stream())
                .toList());
    }
}

package vergence.dataset;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the user says about a rating file. All that is left unsaid is worked out from the file. */
public final class ReadOptions {
    public static final ReadOptions NONE =
            new ReadOptions(List.of(), ReadLimits.ofCommand(Runtime.getRuntime().maxMemory()));

    /** The value is a column's name, or its position from 1 as in {@code #2}, unless said otherwise. */
    public enum Key {
        RATER,
        STIMULUS,
        /** Repeatable: a scale for each column. */
        SCORE,
        SOURCE,
        CONDITION,
        SCALE,
        SESSION,
        DISPLAY,
        /** Repeatable. */
        TAG,
        /** {@code COL=VALUE}, repeatable: the rows of references. */
        REFERENCE,
        /** {@code COL=VALUE}, repeatable: the rows to keep. Values for one column are alternatives. */
        WHERE,
        /** Repeatable: a value that means "not rated". */
        MISSING,
        /** The name of a {@link Layout}. */
        LAYOUT,
        /** The name of a character set. */
        ENCODING,
        /** The name of a workbook's sheet. */
        SHEET;

        /** Its name as a flag and as a form field. */
        public String id() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private record Setting(Key key, String value) {}

    private final List<Setting> settings;

    private final ReadLimits limits;

    private ReadOptions(List<Setting> settings, ReadLimits limits) {
        this.settings = settings;
        this.limits = limits;
    }

    /** These options under other limits than those of a command. */
    public ReadOptions within(ReadLimits others) {
        return new ReadOptions(settings, others);
    }

    public ReadLimits limits() {
        return limits;
    }

    /** These options and one more. A null or blank value changes nothing. */
    public ReadOptions with(Key key, @Nullable String value) {
        if (value == null || value.isBlank()) {
            return this;
        }
        List<Setting> more = new ArrayList<>(settings);
        more.add(new Setting(key, value.strip()));
        return new ReadOptions(more, limits);
    }

    public ReadOptions withAll(Key key, List<String> values) {
        ReadOptions options = this;
        for (String value : values) {
            options = options.with(key, value);
        }
        return options;
    }

    public List<String> all(Key key) {
        return settings.stream()
                .filter(setting -> setting.key == key)
                .map(Setting::value)
                .toList();
    }

    /** The last value given. */
    public Optional<String> get(Key key) {
        return all(key).stream().reduce((earlier, later) -> later);
    }
}

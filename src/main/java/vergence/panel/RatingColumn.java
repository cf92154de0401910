package vergence.panel;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Something that is recorded of each trial, as a dataset's tables show it. */
public final class RatingColumn {
    public enum Table {
        RATINGS,
        PLAYBACK
    }

    /** One trial's value for each column. */
    public static final class Values {
        static final Values NONE = new Values(new Object[ALL.size()]);

        private final @Nullable Object[] values;

        private Values(@Nullable Object[] values) {
            this.values = values;
        }

        /** @param first where the columns of {@link #selection} begin */
        static Values read(ResultSet row, int first) throws SQLException {
            @Nullable Object[] values = new Object[ALL.size()];
            for (RatingColumn column : ALL) {
                values[column.index] = column.stored.read(row, first + column.index);
            }
            return new Values(values);
        }

        public <T> @Nullable T get(RatingColumn column, Class<T> type) {
            return type.cast(values[column.index]);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Values that && Arrays.equals(values, that.values);
        }

        @Override
        public int hashCode() {
            return Arrays.hashCode(values);
        }
    }

    private static final List<RatingColumn> ALL = declared();

    private final int index;
    private final EntityColumn stored;
    private final Exported exported;

    private RatingColumn(int index, EntityColumn stored, Exported exported) {
        this.index = index;
        this.stored = stored;
        this.exported = exported;
    }

    public static List<RatingColumn> in(Table table) {
        return ALL.stream()
                .filter(column -> List.of(column.exported.in()).contains(table))
                .toList();
    }

    public String name() {
        return exported.as();
    }

    /** Integer, Double, Boolean, String or Instant. */
    public Class<?> type() {
        return stored.type();
    }

    /** Every column of the trial {@code t}, under its exported name, for a select list. */
    static String selection() {
        return ALL.stream()
                .map(column -> (column.exported.sql().isEmpty() ? "t." + column.stored.name() : column.exported.sql())
                        + " as " + column.name())
                .collect(Collectors.joining(", "));
    }

    private static List<RatingColumn> declared() {
        List<RatingColumn> columns = new ArrayList<>();
        for (EntityColumn stored : EntityColumn.of(Trial.class)) {
            Exported exported = stored.field().getAnnotation(Exported.class);
            if (exported != null) {
                columns.add(new RatingColumn(columns.size(), stored, exported));
            }
        }
        return List.copyOf(columns);
    }
}

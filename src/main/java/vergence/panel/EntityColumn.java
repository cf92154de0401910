package vergence.panel;

import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.lang3.ClassUtils;
import org.jspecify.annotations.Nullable;

/** A field of an entity as plain SQL reads and writes it, so that the field is the column's only definition. */
record EntityColumn(Field field, String name, Class<?> type) {
    private static final Map<Class<?>, Integer> SQL_TYPES = Map.of(
            Integer.class, Types.INTEGER,
            Long.class, Types.BIGINT,
            Double.class, Types.DOUBLE,
            Boolean.class, Types.BOOLEAN,
            String.class, Types.VARCHAR,
            Instant.class, Types.TIMESTAMP_WITH_TIMEZONE);

    /** In the order of declaration, without associations and collections. */
    static List<EntityColumn> of(Class<?> entity) {
        return Stream.of(entity.getDeclaredFields())
                .filter(field -> !Modifier.isStatic(field.getModifiers())
                        && !Modifier.isTransient(field.getModifiers())
                        && !field.isAnnotationPresent(ManyToOne.class)
                        && !field.isAnnotationPresent(ElementCollection.class))
                .map(EntityColumn::of)
                .toList();
    }

    private static EntityColumn of(Field field) {
        Class<?> type = ClassUtils.primitiveToWrapper(field.getType());
        if (!type.isEnum() && !SQL_TYPES.containsKey(type)) {
            throw new IllegalStateException("Plain SQL has no type for " + field);
        }
        field.setAccessible(true);
        return new EntityColumn(
                field, field.getName().replaceAll("[A-Z]", "_$0").toLowerCase(Locale.ROOT), type);
    }

    boolean updatable() {
        Column mapping = field.getAnnotation(Column.class);
        return !field.isAnnotationPresent(Id.class) && (mapping == null || mapping.updatable());
    }

    @Nullable
    Object read(ResultSet row, int index) throws SQLException {
        if (type == Instant.class) {
            OffsetDateTime time = row.getObject(index, OffsetDateTime.class);
            return time == null ? null : time.toInstant();
        }
        if (type.isEnum()) {
            String constant = row.getString(index);
            return constant == null ? null : enumConstant(constant);
        }
        return row.getObject(index, type);
    }

    void fill(Object entity, ResultSet row, int index) throws SQLException {
        try {
            field.set(entity, read(row, index));
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The entity's value, as {@link PlainSql} binds it. */
    Object parameter(Object entity) {
        try {
            Object value = field.get(entity);
            return value instanceof Enum<?> constant
                    ? constant.name()
                    : Objects.requireNonNullElseGet(
                            value, () -> new PlainSql.Null(SQL_TYPES.getOrDefault(type, Types.VARCHAR)));
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    private Object enumConstant(String stored) {
        for (Object constant : type.getEnumConstants()) {
            if (((Enum<?>) constant).name().equals(stored)) {
                return constant;
            }
        }
        throw new IllegalStateException(field + " cannot hold " + stored);
    }
}

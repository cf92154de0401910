package vergence.panel;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Makes a field of {@link Trial} a {@link RatingColumn}. Columns stand in the order of their fields. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
@interface Exported {
    String as();

    RatingColumn.Table[] in();

    /** What to export from the trial {@code t}, if not the field as it is. */
    String sql() default "";
}

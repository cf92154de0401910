package vergence.study.keys;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * A key's value where a study file, its template or a stored design has none. Designs that were stored before the key
 * existed get it too, so it must mean what they meant: a template can give new studies another.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Default {
    /** Text as it is, and a list or a group of keys as JSON. */
    String value();

    /** The value when the whole group of keys is given as {@code off}, if it is another. */
    String off() default "";
}

package vergence.report;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/** Numbers as people read them in tables and charts, whatever the server's locale. Downloads keep every digit. */
final class Figures {
    static final String UNDEFINED = "–";

    private Figures() {}

    static String fixed(@Nullable Double value, int decimals) {
        return value == null
                ? UNDEFINED
                : BigDecimal.valueOf(value)
                        .setScale(decimals, RoundingMode.HALF_UP)
                        .toPlainString();
    }

    static String p(@Nullable Double p) {
        return p != null && p < 0.001 ? "< 0.001" : fixed(p, 3);
    }

    static String count(long count, String one, String many) {
        return count + " " + (count == 1 ? one : many);
    }
}

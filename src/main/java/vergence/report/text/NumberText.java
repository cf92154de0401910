package vergence.report.text;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/** Numbers as people read them in tables and charts, whatever the server's locale. Downloads keep every digit. */
public final class NumberText {
    private static final String UNDEFINED = "–";

    private NumberText() {}

    public static String fixed(@Nullable Double value, int decimals) {
        return value == null || !Double.isFinite(value)
                ? UNDEFINED
                : BigDecimal.valueOf(value)
                        .setScale(decimals, RoundingMode.HALF_UP)
                        .toPlainString();
    }

    /** With no more decimals than it needs, and three at most. */
    public static String brief(double value) {
        return new BigDecimal(fixed(value, 3)).stripTrailingZeros().toPlainString();
    }

    public static String interval(@Nullable Double score, @Nullable Double ci95) {
        return fixed(score, 2) + (ci95 == null ? "" : " ± " + fixed(ci95, 2));
    }

    public static String p(@Nullable Double p) {
        return p != null && p < 0.001 ? "< 0.001" : fixed(p, 3);
    }
}

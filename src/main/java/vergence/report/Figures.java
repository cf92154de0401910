package vergence.report;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Numbers as people read them in tables and charts, whatever the server's locale. Downloads keep every digit. */
final class Figures {
    static final String UNDEFINED = "–";

    private Figures() {}

    static String fixed(@Nullable Double value, int decimals) {
        return value == null || !Double.isFinite(value)
                ? UNDEFINED
                : BigDecimal.valueOf(value)
                        .setScale(decimals, RoundingMode.HALF_UP)
                        .toPlainString();
    }

    /** With no more decimals than it needs, and three at most. */
    static String brief(double value) {
        return new BigDecimal(fixed(value, 3)).stripTrailingZeros().toPlainString();
    }

    static String interval(@Nullable Double score, @Nullable Double ci95) {
        return fixed(score, 2) + (ci95 == null ? "" : " ± " + fixed(ci95, 2));
    }

    /** As in a sentence: "a, b and c". */
    static String list(List<String> items) {
        int last = items.size() - 1;
        return last < 1
                ? String.join("", items)
                : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
    }

    static String capitalised(String words) {
        return words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1);
    }

    static String p(@Nullable Double p) {
        return p != null && p < 0.001 ? "< 0.001" : fixed(p, 3);
    }

    static String count(long count, String one, String many) {
        return count + " " + (count == 1 ? one : many);
    }
}

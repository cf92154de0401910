package vergence.bench;

import java.math.BigDecimal;
import java.util.function.DoublePredicate;

/** What a figure must be. NaN meets no limit. */
record Limit(String words, DoublePredicate allows) {
    static final Limit ZERO = new Limit("0", value -> value == 0);

    static Limit atMost(double most) {
        return new Limit("at most " + plain(most), value -> value <= most);
    }

    static Limit under(double bound) {
        return new Limit("under " + plain(bound), value -> value < bound);
    }

    static Limit atLeast(double least) {
        return new Limit("at least " + plain(least), value -> value >= least);
    }

    static Limit between(double least, double most) {
        return new Limit("from " + plain(least) + " to " + plain(most), value -> value >= least && value <= most);
    }

    private static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
}

package vergence.video;

import java.util.Locale;

/** Pieces of messages. */
final class MessageText {
    private MessageText() {}

    /** At most three decimals, and none that are not needed. */
    static String number(double value) {
        return String.format(Locale.ROOT, "%.3f", value).replaceFirst("\\.?0+$", "");
    }
}

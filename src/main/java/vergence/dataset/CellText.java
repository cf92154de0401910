package vergence.dataset;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the text in a cell means. */
final class CellText {
    private static final Set<String> MISSING =
            Set.of("", "na", "n/a", "#n/a", "<na>", "nan", "null", "none", "-", "\u2013", "\u2014", ".");
    private static final Set<String> TRUE =
            Set.of("true", "t", "yes", "y", "1", "1.0", "1,0", "wahr", "vrai", "verdadero");
    private static final Set<String> FALSE =
            Set.of("false", "f", "no", "n", "0", "0.0", "0,0", "falsch", "faux", "falso");
    private static final Pattern NUMBER = Pattern.compile("[-+\u2212]?(\\d++[.,]?\\d*|[.,]\\d+)([eE][-+]?\\d+)?");
    private static final Pattern PUNCTUATION = Pattern.compile("[\\s_-]+");
    private static final int SHOWN_LENGTH = 60;

    private CellText() {}

    /** Also takes off no-break spaces and stray byte-order marks, which {@link String#strip} leaves. */
    static String trim(String cell) {
        int from = 0;
        int to = cell.length();
        while (from < to && blank(cell.charAt(from))) {
            from++;
        }
        while (to > from && blank(cell.charAt(to - 1))) {
            to--;
        }
        return cell.substring(from, to);
    }

    private static boolean blank(char c) {
        return c <= ' ' || (c >= 0xA0 && (Character.isSpaceChar(c) || c == 0xFEFF || c == 0x200B));
    }

    static boolean missing(String cell) {
        return MISSING.contains(cell.toLowerCase(Locale.ROOT));
    }

    /** With a decimal point or comma. NaN if it is not a finite number. */
    static double number(String cell) {
        if (!NUMBER.matcher(cell).matches()) {
            return Double.NaN;
        }
        double number = Double.parseDouble(cell.replace(',', '.').replace('\u2212', '-'));
        return Double.isFinite(number) ? number : Double.NaN;
    }

    static boolean isNumber(String cell) {
        return !Double.isNaN(number(cell));
    }

    static boolean isText(String cell) {
        return !missing(cell) && !isNumber(cell);
    }

    /** Null if it says neither true nor false. */
    static @Nullable Boolean flag(String cell) {
        String word = cell.toLowerCase(Locale.ROOT);
        if (TRUE.contains(word)) {
            return true;
        }
        return FALSE.contains(word) ? Boolean.FALSE : null;
    }

    /** Numbers match by value, and text in any letter case. */
    static boolean matches(String cell, String wanted) {
        return cell.equalsIgnoreCase(wanted)
                || number(cell) == number(wanted)
                || unguarded(cell).equalsIgnoreCase(wanted);
    }

    /** Undoes our writers' formula guard, but leaves an apostrophe that they would not have added. */
    static String unguarded(String cell) {
        if (cell.indexOf('\'') < 0) {
            return cell;
        }
        String restored = SpreadsheetText.restore(cell);
        return SpreadsheetText.guard(restored).equals(cell) ? restored : cell;
    }

    /** A heading without what people vary freely: letter case, spaces, hyphens and underscores. */
    static String key(String heading) {
        return PUNCTUATION.matcher(heading.toLowerCase(Locale.ROOT)).replaceAll("");
    }

    /** For a message: short, and with no control character to upset a terminal. */
    static String quoted(String cell) {
        String shown = cell.length() > SHOWN_LENGTH ? cell.substring(0, SHOWN_LENGTH) + "..." : cell;
        return "'" + shown.replaceAll("\\p{Cc}", " ") + "'";
    }
}

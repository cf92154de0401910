package vergence.dataset;

import java.util.regex.Pattern;

/** Keeps a spreadsheet from running a text cell as a formula, in a way that can be undone exactly. */
final class SpreadsheetText {
    /** Where a cell may begin: a spreadsheet that is set to split at semicolons or tabs ignores our quoting. */
    private static final String CELL_START = "(?<![^;\\t\\r\\n])";

    /** An apostrophe that is already there gets another, so that the guard can be told from it. */
    private static final Pattern NEEDS_GUARD = Pattern.compile(CELL_START + "(?=[\\s\"]*+[=+\\-@]|')");

    private static final Pattern GUARD = Pattern.compile(CELL_START + "'");

    private SpreadsheetText() {}

    static String guard(String text) {
        return NEEDS_GUARD.matcher(text).replaceAll("'");
    }

    static String restore(String guarded) {
        return GUARD.matcher(guarded).replaceAll("");
    }
}

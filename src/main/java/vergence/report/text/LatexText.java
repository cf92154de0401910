package vergence.report.text;

import java.util.Map;

/** Keeps any text plain text in a LaTeX document. */
public final class LatexText {
    /** Besides TeX's own specials: what the default font lacks, and what the line break before a row would swallow. */
    private static final Map<Character, String> SPELLINGS = Map.ofEntries(
            Map.entry('\\', "\\textbackslash{}"),
            Map.entry('~', "\\textasciitilde{}"),
            Map.entry('^', "\\textasciicircum{}"),
            Map.entry('<', "\\textless{}"),
            Map.entry('>', "\\textgreater{}"),
            Map.entry('|', "\\textbar{}"),
            Map.entry('[', "{[}"),
            Map.entry('*', "{*}"),
            Map.entry('±', "$\\pm$"),
            Map.entry('²', "$^2$"),
            Map.entry('−', "$-$"),
            Map.entry('–', "--"));

    private LatexText() {}

    public static String escape(String text) {
        StringBuilder tex = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char character = text.charAt(i);
            if ("#$%&_{}".indexOf(character) >= 0) {
                tex.append('\\').append(character);
            } else if (character == '-' && !tex.isEmpty() && tex.charAt(tex.length() - 1) == '-') {
                tex.append("{}-");
            } else {
                tex.append(Character.isISOControl(character) ? " " : SPELLINGS.getOrDefault(character, "" + character));
            }
        }
        return tex.toString();
    }
}

package vergence.dataset;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The names in one column. Spellings of the same name, such as 7 and 7.0, all become the first one seen. */
final class NameCells {
    private static final Pattern WHOLE_NUMBER = Pattern.compile("(-?\\d+)[.,]0+");

    private final String kind;
    private final ReadingNotes notes;
    private final KeptText kept;
    private final Map<String, String> byCell = new HashMap<>();
    private final Map<String, String> byValue = new HashMap<>();
    private final Map<String, String> byLowerCase = new HashMap<>();
    private String latestCell = "";
    private String latestLabel = "";
    private boolean warned;

    NameCells(String kind, ReadingNotes notes, KeptText kept) {
        this.kept = kept;
        this.kind = kind;
        this.notes = notes;
    }

    String of(String cell) {
        if (cell.isEmpty()) {
            return "";
        }
        if (!cell.equals(latestCell)) {
            String label = byCell.get(cell);
            latestLabel = label != null ? label : first(cell);
            latestCell = cell;
        }
        return latestLabel;
    }

    int size() {
        return byValue.size();
    }

    private String first(String cell) {
        kept.add(cell);
        String text = CellText.unguarded(cell);
        Matcher whole = WHOLE_NUMBER.matcher(text);
        boolean number = whole.matches();
        String value = number ? whole.group(1) : Normalizer.normalize(text, Normalizer.Form.NFC);
        String label = byValue.computeIfAbsent(value, added -> number ? text.replace(',', '.') : text);
        byCell.put(cell, label);
        // Recruiting platforms' ids do differ by case alone, so these are not merged.
        String alike = byLowerCase.putIfAbsent(label.toLowerCase(Locale.ROOT), label);
        if (alike != null && !alike.equals(label) && !warned) {
            warned = true;
            notes.add("The " + kind + " names " + CellText.quoted(alike) + " and " + CellText.quoted(label)
                    + " differ only in letter case, and count as two.");
        }
        return label;
    }
}

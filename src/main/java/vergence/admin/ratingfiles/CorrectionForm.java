package vergence.admin.ratingfiles;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import vergence.dataset.Layout;
import vergence.dataset.Preview;
import vergence.report.UploadRequest;

/** The form that corrects how an upload is read. The reader's messages name flags, and here they name its fields. */
record CorrectionForm(UploadRequest request, UploadRequest saved, Preview preview) {
    /** A file may have tens of thousands, and each is in nine menus. */
    private static final int MOST_COLUMNS = 1000;

    /** Text in quotes is the user's own. Two flags are advised with a value. */
    private static final Pattern QUOTE_OR_FLAG =
            Pattern.compile("(?s)(?<!\\S)'.*?'(?!\\w)|(?<= )--([a-z]+)\\b(?: (-?\\d+|wide|transposed)\\b)?");

    private static final Map<String, String> LABELS = Map.ofEntries(
            Map.entry("layout", "Layout"),
            Map.entry("rater", "Rater column"),
            Map.entry("stimulus", "Stimulus column"),
            Map.entry("source", "Source column"),
            Map.entry("condition", "Condition column"),
            Map.entry("scale", "Column that names the scale"),
            Map.entry("session", "Session column"),
            Map.entry("display", "Display column"),
            Map.entry("score", "Score columns"),
            Map.entry("tag", "Columns to split the scores by"),
            Map.entry("reference", "References are rows where"),
            Map.entry("where", "Keep only rows where"),
            Map.entry("missing", "A value that means not rated"),
            Map.entry("encoding", "Text encoding"),
            Map.entry("sheet", "Sheet of a workbook"));

    public String label(String field) {
        return LABELS.getOrDefault(field, field);
    }

    public String worded(String message) {
        return QUOTE_OR_FLAG
                .matcher(message)
                .replaceAll(found -> Matcher.quoteReplacement(
                        namesAField(found)
                                ? (found.group(2) == null ? "" : found.group(2) + " under ") + "“"
                                        + label(found.group(1)) + "”"
                                : found.group()));
    }

    /** The field whose value the problem is about, or else nothing: the file itself may be at fault. */
    public String faultyField() {
        String problem = Objects.toString(preview.problem(), "");
        Stream<String> named = QUOTE_OR_FLAG
                .matcher(problem)
                .results()
                .filter(CorrectionForm::namesAField)
                .map(found -> found.group(1));
        Stream<String> unknown = Stream.of("encoding", "sheet", "layout")
                .filter(field -> problem.contains("there is no " + field + " "));
        return Stream.concat(unknown, named)
                .filter(field -> !request.values(field).isEmpty())
                .findFirst()
                .orElse("");
    }

    private static boolean namesAField(MatchResult found) {
        return found.group(1) != null && LABELS.containsKey(found.group(1));
    }

    /** With those that are chosen, which a file that could not be read would otherwise drop from the form. */
    public List<String> offered(String field) {
        return Stream.concat(
                        shown(preview.columns()).stream().map(Preview.Column::name), request.values(field).stream())
                .distinct()
                .toList();
    }

    public List<Preview.Column> columns() {
        return shown(preview.columns());
    }

    public List<List<String>> rows() {
        return preview.rows().stream().map(CorrectionForm::shown).toList();
    }

    private static <T> List<T> shown(List<T> columns) {
        return columns.subList(0, Math.min(columns.size(), MOST_COLUMNS));
    }

    /** What each column of scores stands for. */
    public String scoreColumnsHold() {
        return preview.layout() == Layout.WIDE ? "rater" : preview.layout() == Layout.TRANSPOSED ? "stimulus" : "scale";
    }

    public boolean unsaved() {
        return !request.query().equals(saved.query());
    }
}

package vergence.dataset;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vergence.dataset.RowSource.Row;

/** Decides a table's layout and what each column is for. Every guess is noted, and an unsafe one is refused. */
@SuppressWarnings("EnumOrdinal") // An array by role is read several times for each rating, and never stored.
final class ColumnLayout {
    /** Headings of figures that were worked out from ratings, and would pass for one more rater. */
    static final Set<String> SUMMARIES = Set.of(
            "mos", "dmos", "zmos", "mean", "average", "avg", "median", "sd", "std", "stdev", "stddev", "ci", "ci95",
            "total", "sum", "count");

    private static final Set<String> TRIAL_KINDS = Set.of("test", "repeat", "training", "gold", "trap");
    private static final String TAG_PREFIX = "tag:";

    final Layout layout;
    final Map<String, Integer> tags = new LinkedHashMap<>();
    /** The columns that hold ratings. */
    final List<Integer> scores = new ArrayList<>();

    private final HeadedTable table;
    private final ReadOptions options;
    private final ReadingNotes notes;
    private final int[] columnOf = new int[ColumnRole.values().length];
    private final String[] roles;

    ColumnLayout(HeadedTable table, ReadOptions options, ReadingNotes notes) {
        this.table = table;
        this.options = options;
        this.notes = notes;
        roles = new String[table.headings.size()];
        Arrays.fill(roles, "");
        Arrays.fill(columnOf, -1);
        takeOptions();
        takeHeadings();
        layout = options.get(ReadOptions.Key.LAYOUT)
                .map(ColumnLayout::layoutNamed)
                .orElseGet(this::likelyLayout);
    }

    /** Whether this row has the headings of a long table, or those that the user named. */
    static boolean isHeader(Row row, ReadOptions options) {
        List<String> keys = Arrays.stream(row.cells()).map(CellText::key).toList();
        return Stream.of(ColumnRole.RATER, ColumnRole.STIMULUS, ColumnRole.SCORE)
                        .filter(role -> Stream.concat(
                                        role.headings.stream(),
                                        Stream.ofNullable(role.option).flatMap(key -> options.all(key).stream()))
                                .anyMatch(name -> keys.contains(CellText.key(name))))
                        .count()
                >= 2;
    }

    /** The column, or -1. */
    int of(ColumnRole role) {
        return columnOf[role.ordinal()];
    }

    String roleOf(int column) {
        return roles[column];
    }

    /** Keeps a column that a filter uses from being taken for ratings. */
    void reserve(int column, String role) {
        if (roles[column].isEmpty()) {
            roles[column] = role;
        }
    }

    private void assign(ColumnRole role, int column) {
        columnOf[role.ordinal()] = column;
        reserve(column, role.id());
    }

    private void takeOptions() {
        for (ColumnRole role : ColumnRole.values()) {
            ReadOptions.Key key = role.option;
            if (key != null && role != ColumnRole.SCORE) {
                options.get(key).ifPresent(name -> assign(role, table.named(name, key)));
            }
        }
        if (of(ColumnRole.RATER) >= 0 && of(ColumnRole.RATER) == of(ColumnRole.STIMULUS)) {
            throw table.headingFault(of(ColumnRole.RATER), "one column cannot name both the rater and the stimulus.");
        }
        listed(ReadOptions.Key.SCORE).distinct().forEach(column -> {
            scores.add(column);
            reserve(column, ColumnRole.SCORE.id());
        });
        listed(ReadOptions.Key.TAG)
                .forEach(column -> tag(table.name(column).replaceFirst("(?i)^" + TAG_PREFIX, ""), column));
    }

    /** A value is a list with commas, unless it is a heading that has one. */
    private Stream<Integer> listed(ReadOptions.Key key) {
        return options.all(key).stream()
                .flatMap(names -> table.find(List.of(names)) >= 0 ? Stream.of(names) : Stream.of(names.split(",")))
                .map(name -> table.named(name.strip(), key));
    }

    private void tag(String name, int column) {
        tags.put(name, column);
        options.limits().check(ReadLimits.Measure.TAGS, tags.size());
        reserve(column, "tag");
    }

    private void takeHeadings() {
        // If the user scores something coarser than the file's own stimuli, what describes those no longer holds.
        int own = of(ColumnRole.STIMULUS) < 0 ? -1 : table.find(List.of(ColumnRole.STIMULUS.id()));
        boolean regrouped = own >= 0 && own != of(ColumnRole.STIMULUS);
        for (ColumnRole role : ColumnRole.values()) {
            if (of(role) >= 0
                    || (role == ColumnRole.SCORE && !scores.isEmpty())
                    || (regrouped && role.describesStimulus())) {
                continue;
            }
            int column = table.find(role.headings);
            if (column >= 0 && roles[column].isEmpty()) {
                takeHeading(role, column);
            }
        }
        for (int column = 0; column < roles.length && !regrouped; column++) {
            String heading = table.headings.get(column);
            if (roles[column].isEmpty() && heading.toLowerCase(Locale.ROOT).startsWith(TAG_PREFIX)) {
                tag(heading.substring(TAG_PREFIX.length()).strip(), column);
            }
        }
    }

    /** Other people's files use some of these headings for other things, so the cells get a say. */
    private void takeHeading(ColumnRole role, int column) {
        if (role == ColumnRole.KIND && !table.sampleHas(column, cell -> TRIAL_KINDS.contains(CellText.key(cell)))) {
            return;
        }
        boolean flags = !table.sampleHas(column, cell -> !CellText.missing(cell) && CellText.flag(cell) == null);
        if (!flags
                && !table.sampleHas(column, cell -> CellText.flag(cell) != null)
                && role.compareTo(ColumnRole.FINISHED) >= 0
                && role != ColumnRole.KIND) {
            return;
        }
        boolean marksReferences = role == ColumnRole.REFERENCE && of(ColumnRole.IS_REFERENCE) < 0 && flags;
        assign(marksReferences ? ColumnRole.IS_REFERENCE : role, column);
        if (role == ColumnRole.SCORE) {
            scores.add(column);
        }
    }

    private static Layout layoutNamed(String name) {
        return Arrays.stream(Layout.values())
                .filter(layout -> layout.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new RatingFileException(
                        "there is no layout " + CellText.quoted(name) + ". Use long, wide or transposed."));
    }

    private Layout likelyLayout() {
        if (!scores.isEmpty() || (of(ColumnRole.RATER) >= 0 && of(ColumnRole.STIMULUS) >= 0)) {
            return Layout.LONG;
        }
        return of(ColumnRole.RATER) >= 0 ? Layout.TRANSPOSED : Layout.WIDE;
    }

    /** Settles the columns that no option or heading has claimed. */
    void findRatings() {
        if (layout == Layout.LONG) {
            findScales();
        } else {
            findGrid(layout == Layout.WIDE ? ColumnRole.STIMULUS : ColumnRole.RATER);
        }
        scores.forEach(column -> roles[column] = ColumnRole.SCORE.id());
    }

    private List<Integer> unclaimed() {
        return IntStream.range(0, roles.length)
                .filter(column -> roles[column].isEmpty())
                .boxed()
                .toList();
    }

    private void findScales() {
        if (of(ColumnRole.STIMULUS) < 0
                || (of(ColumnRole.RATER) < 0
                        && options.all(ReadOptions.Key.SCORE).isEmpty())) {
            throw lacking(of(ColumnRole.STIMULUS) < 0 ? ColumnRole.STIMULUS : ColumnRole.RATER);
        }
        if (scores.isEmpty()) {
            unclaimed().stream()
                    .filter(column -> !table.headings.get(column).isEmpty())
                    .filter(column -> table.sampleHas(column, CellText::isNumber) && !mostlyText(column))
                    .forEach(scores::add);
            if (scores.isEmpty()) {
                throw lacking(ColumnRole.SCORE);
            }
            notes.advise(
                    "No column is headed 'score', so each column of numbers is a scale: " + table.names(scores) + ".",
                    "Choose among them with --score.");
        }
        for (ColumnRole role : List.of(ColumnRole.RATER, ColumnRole.STIMULUS, ColumnRole.SCORE)) {
            if (of(role) >= 0
                    && role.option != null
                    && options.get(role.option).isEmpty()
                    && !CellText.key(table.name(of(role))).equals(role.id())) {
                notes.advise(
                        "The column " + CellText.quoted(table.name(of(role))) + " was taken for the " + role.id() + ".",
                        "Name another with --" + role.id() + ".");
            }
        }
        if (of(ColumnRole.RATER) < 0) {
            notes.add("No column names a rater, so each row counts as a stimulus's only rating.");
        }
    }

    private boolean mostlyText(int column) {
        return table.sample.stream()
                        .filter(row -> CellText.isText(row.cell(column)))
                        .count()
                > table.sample.stream()
                        .filter(row -> CellText.isNumber(row.cell(column)))
                        .count();
    }

    RatingFileException lacking(ColumnRole role) {
        return new RatingFileException("no column is known to hold the " + role.id() + ". Name it with --" + role.id()
                + ". " + table.listing());
    }

    private void findGrid(ColumnRole inRows) {
        ColumnRole across = inRows == ColumnRole.RATER ? ColumnRole.STIMULUS : ColumnRole.RATER;
        if (of(inRows) < 0) {
            // The first column of names, unless numbers stand for names.
            List<Integer> used = IntStream.range(0, roles.length)
                    .filter(column -> (roles[column].isEmpty() || column == of(across))
                            && table.sampleHas(column, cell -> !cell.isEmpty()))
                    .boxed()
                    .toList();
            if (used.isEmpty()) {
                throw new RatingFileException("there are no ratings. " + table.listing());
            }
            boolean indexed = used.size() > 1
                    && table.headings.get(used.get(0)).isEmpty()
                    && !mostlyText(used.get(0))
                    && mostlyText(used.get(1));
            int names = used.get(indexed ? 1 : 0);
            roles[names] = "";
            assign(inRows, names);
        }
        columnOf[across.ordinal()] = -1;
        if (scores.isEmpty()) {
            takeGridColumns();
        }
        Map<String, Integer> seen = new HashMap<>();
        for (int column : scores) {
            String heading = table.headings.get(column);
            Integer earlier = seen.put(heading, column);
            if (earlier != null || CellText.number(heading) % 1 > 0) {
                throw table.headingFault(
                        column,
                        (earlier == null
                                        ? "this looks like a rating"
                                        : "column " + (earlier + 1) + " has this heading too")
                                + ". The table needs a row of headings that names each " + across.id() + " once.");
            }
        }
        notes.advise(
                "Read with a row for each " + inRows.id() + ", named in " + CellText.quoted(table.name(of(inRows)))
                        + ", and a column for each " + across.id() + ", from "
                        + CellText.quoted(table.name(scores.get(0)))
                        + " to " + CellText.quoted(table.name(scores.get(scores.size() - 1)))
                        + ".",
                "If that is wrong, use --layout.");
    }

    private void takeGridColumns() {
        List<Integer> left = new ArrayList<>();
        for (int column : unclaimed()) {
            String heading = table.headings.get(column);
            boolean words = table.sampleHas(column, CellText::isText) && !table.sampleHas(column, CellText::isNumber);
            if (heading.isEmpty()
                    && column > Math.max(of(ColumnRole.RATER), of(ColumnRole.STIMULUS))
                    && table.sampleHas(column, CellText::isNumber)) {
                throw table.headingFault(column, "this column has numbers and no heading. Give it one, or delete it.");
            }
            if (!heading.isEmpty()
                    && !words
                    && !SUMMARIES.contains(CellText.key(heading))
                    && !heading.equals("Unnamed: 0")) {
                scores.add(column);
            } else if (table.sampleHas(column, cell -> !cell.isEmpty())) {
                left.add(column);
            }
        }
        if (scores.isEmpty()) {
            throw new RatingFileException(
                    "no column holds raw ratings. Name the columns with --rater, --stimulus and --score. "
                            + table.listing());
        }
        if (!left.isEmpty()) {
            notes.add("Left out, as words or summaries and not ratings: " + table.names(left) + ".");
        }
    }
}

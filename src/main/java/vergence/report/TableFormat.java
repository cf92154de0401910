package vergence.report;

import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import vergence.dataset.CsvTable;
import vergence.report.text.LatexText;

/** The files that any table downloads as. Both hold every row. */
enum TableFormat {
    /** With every digit. */
    CSV("csv", "CSV", "text/csv") {
        @Override
        void write(Table table, Marks marks, Appendable out) throws IOException {
            columns(table, marks).write(table.rows(), out);
        }
    },
    /** Rounded as on the page. */
    LATEX("tex", "LaTeX", "application/x-tex") {
        @Override
        void write(Table table, Marks marks, Appendable out) throws IOException {
            String caption =
                    "\\caption{" + LatexText.escape(marks.title(table.title())) + "}\\label{tab:" + table.name() + "}";
            String columns = IntStream.range(0, table.header().size())
                    .mapToObj(column -> alignment(table, column))
                    .collect(Collectors.joining("", "{", "}\n"));
            String head = "\\toprule\n"
                    + line(table.header().stream().map(Table.Header::text).toList()) + "\\midrule\n";
            boolean breaks = table.rows().size() > ROWS_ON_A_PAGE;
            if (breaks) {
                out.append(
                        "% Needs \\usepackage{booktabs,longtable}\n\\begin{longtable}" + columns + caption + "\\\\\n");
                out.append(head + "\\endfirsthead\n" + head + "\\endhead\n");
            } else {
                out.append("% Needs \\usepackage{booktabs}\n\\begin{table}\n\\centering\n" + caption);
                out.append("\n\\begin{tabular}" + columns + head);
            }
            for (List<Table.Cell> row : table.rows()) {
                out.append(line(row.stream().map(Table.Cell::text).toList()));
            }
            out.append("\\bottomrule\n").append(breaks ? "\\end{longtable}\n" : "\\end{tabular}\n\\end{table}\n");
        }
    };

    private static final int ROWS_ON_A_PAGE = 40;
    private static final int LONGEST_UNWRAPPED = 48;

    final String extension;
    final String label;
    final String mediaType;

    TableFormat(String extension, String label, String mediaType) {
        this.extension = extension;
        this.label = label;
        this.mediaType = mediaType;
    }

    abstract void write(Table table, Marks marks, Appendable out) throws IOException;

    static CsvTable<List<Table.Cell>> columns(Table table, Marks marks) {
        CsvTable<List<Table.Cell>> csv = new CsvTable<>();
        for (int i = 0; i < table.header().size(); i++) {
            int column = i;
            Table.Header header = table.header().get(i);
            if (header.number()) {
                csv.number(header.text(), row -> row.get(column).value());
            } else {
                csv.text(header.text(), row -> row.get(column).text());
            }
        }
        return marks.equals(Marks.NONE) ? csv : marks.on(csv);
    }

    private static String alignment(Table table, int column) {
        if (table.header().get(column).number()) {
            return "r";
        }
        boolean wraps =
                table.rows().stream().anyMatch(row -> row.get(column).text().length() > LONGEST_UNWRAPPED);
        return wraps ? "p{0.4\\linewidth}" : "l";
    }

    private static String line(List<String> cells) {
        return cells.stream().map(LatexText::escape).collect(Collectors.joining(" & ", "", " \\\\\n"));
    }
}

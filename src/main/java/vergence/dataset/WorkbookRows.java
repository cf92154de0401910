package vergence.dataset;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** The rows of one sheet of an xlsx workbook. A formula gives the value that was saved with it. */
final class WorkbookRows implements RowSource {
    private final ReadableWorkbook workbook;
    private final Sheet sheet;
    private final Stream<org.dhatim.fastexcel.reader.Row> stream;
    private final Iterator<org.dhatim.fastexcel.reader.Row> rows;

    private WorkbookRows(ReadableWorkbook workbook, Sheet sheet) throws IOException {
        this.workbook = workbook;
        this.sheet = sheet;
        stream = sheet.openStream();
        rows = stream.iterator();
    }

    static WorkbookRows open(Path file, ReadOptions options, ReadingNotes notes) throws IOException {
        ReadableWorkbook workbook = null;
        try {
            workbook = new ReadableWorkbook(file.toFile());
            return new WorkbookRows(workbook, choose(workbook.getSheets().toList(), options, notes));
        } catch (IOException | RuntimeException failure) {
            if (workbook != null) {
                workbook.close();
            }
            throw failure instanceof RatingFileException fault ? fault : damaged();
        }
    }

    private static Sheet choose(List<Sheet> sheets, ReadOptions options, ReadingNotes notes) throws IOException {
        String names =
                sheets.stream().map(sheet -> CellText.quoted(sheet.getName())).collect(Collectors.joining(", "));
        var asked = options.get(ReadOptions.Key.SHEET);
        for (Sheet sheet : sheets) {
            if (asked.isPresent() ? sheet.getName().strip().equalsIgnoreCase(asked.get()) : holdsTable(sheet)) {
                if (asked.isEmpty() && sheets.size() > 1) {
                    notes.advise(
                            "Only the sheet " + CellText.quoted(sheet.getName()) + " was read.",
                            "Choose among " + names + " with --sheet.");
                }
                return sheet;
            }
        }
        throw new RatingFileException(
                asked.map(name -> "there is no sheet " + CellText.quoted(name)).orElse("no visible sheet holds a table")
                        + ". The sheets are " + names + ".");
    }

    private static boolean holdsTable(Sheet sheet) throws IOException {
        try (var rows = sheet.openStream()) {
            return sheet.getVisibility() == SheetVisibility.VISIBLE
                    && rows.map(WorkbookRows::cells)
                                    .filter(row -> row.filled() > 1)
                                    .limit(2)
                                    .count()
                            == 2;
        }
    }

    @Override
    public @Nullable Row next() {
        try {
            while (rows.hasNext()) {
                Row row = cells(rows.next());
                if (row.filled() > 0) {
                    return row;
                }
            }
            return null;
        } catch (RuntimeException failure) {
            throw damaged();
        }
    }

    private static Row cells(org.dhatim.fastexcel.reader.Row row) {
        String[] cells = new String[row.getCellCount()];
        Arrays.setAll(cells, column -> text(row.getCell(column)));
        return new Row(row.getRowNum(), cells);
    }

    private static String text(@Nullable Cell cell) {
        if (cell == null) {
            return "";
        }
        Object value = cell.getValue();
        if (value instanceof BigDecimal number) {
            // Excel stores 3.3 as 3.2999999999999998.
            return BigDecimal.valueOf(number.doubleValue()).stripTrailingZeros().toPlainString();
        }
        if (cell.getFormula() != null && (cell.getRawValue() == null || value == null)) {
            // Never calculated: it must not pass for an empty cell.
            return "=" + cell.getFormula();
        }
        return value == null ? "" : CellText.trim(value.toString());
    }

    private static RatingFileException damaged() {
        return new RatingFileException(
                "this workbook is damaged. Open it in a spreadsheet and save it again, as xlsx or CSV.");
    }

    @Override
    public String format() {
        return "xlsx (sheet " + CellText.quoted(sheet.getName()) + ")";
    }

    @Override
    public void close() throws IOException {
        stream.close();
        workbook.close();
    }
}

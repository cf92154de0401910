package vergence.dataset;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Finds the table in a file by the file's content, since an upload's name says little. */
final class TableFile implements Closeable {
    private static final String RATINGS = "ratings.csv";

    private final Path file;
    private final ReadOptions options;
    private final @Nullable ZipFile zip;
    private @Nullable RowSource rows;

    TableFile(Path file, ReadOptions options) throws IOException {
        this.file = file;
        this.options = options;
        if (Files.isDirectory(file)) {
            throw new RatingFileException("this is a folder. Name a file in it, or the dataset's zip.");
        }
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new RatingFileException(
                    "this is a pipe or a device, and the file has to be read twice. Save it first.");
        }
        try (InputStream in = Files.newInputStream(file)) {
            // Latin-1 accepts any entry name; those that matter are ASCII.
            zip = Arrays.equals(in.readNBytes(4), new byte[] {'P', 'K', 3, 4})
                    ? new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)
                    : null;
        } catch (ZipException damaged) {
            throw damaged();
        }
    }

    static RatingFileException damaged() {
        return new RatingFileException("this zip or workbook is damaged or incomplete. Download or save it again.");
    }

    RowSource rows(ReadingNotes notes) throws IOException {
        if (zip == null) {
            EncodedText text = EncodedText.of(() -> Files.newInputStream(file), options, notes);
            rows = SurealRows.isJson(text) ? new SurealRows(text) : DelimitedRows.open(text);
        } else if (zip.getEntry("xl/workbook.xml") != null) {
            new Unpacking(zip, options.limits()).vetWorkbook();
            rows = WorkbookRows.open(file, options, notes);
        } else {
            Unpacking dataset = new Unpacking(zip, options.limits());
            ZipEntry ratings = entry(zip, RATINGS);
            if (ratings == null) {
                throw new RatingFileException("this zip is neither a dataset, with a " + RATINGS
                        + ", nor an xlsx workbook. Save the ratings as xlsx or CSV.");
            }
            rows = DelimitedRows.open(
                    EncodedText.of(() -> dataset.open(ratings, ReadLimits.Measure.UNPACKED_BYTES), options, notes));
        }
        return rows;
    }

    AnalysisFile.@Nullable Content analysis() throws IOException {
        ZipEntry entry = zip == null ? null : entry(zip, AnalysisFile.NAME);
        if (zip == null || entry == null) {
            return null;
        }
        try (InputStream in = new Unpacking(zip, options.limits()).open(entry, ReadLimits.Measure.ROW_LENGTH)) {
            AnalysisFile.Content analysis = AnalysisFile.read(in);
            options.limits()
                    .check(ReadLimits.Measure.SCALES, analysis.plan().scales().size());
            options.limits()
                    .check(
                            ReadLimits.Measure.REGRESSIONS,
                            analysis.plan().regressions().size());
            return analysis;
        }
    }

    /** The one nearest the top: a dataset that was unpacked and packed again has gained a folder. */
    private static @Nullable ZipEntry entry(ZipFile zip, String name) {
        return zip.stream()
                .filter(entry -> ("/" + entry.getName()).endsWith("/" + name))
                .min(Comparator.comparingInt(entry -> entry.getName().length()))
                .orElse(null);
    }

    @Override
    public void close() throws IOException {
        if (rows != null) {
            rows.close();
        }
        if (zip != null) {
            zip.close();
        }
    }
}

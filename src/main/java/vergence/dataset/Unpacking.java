package vergence.dataset;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.commons.io.input.ProxyInputStream;
import vergence.dataset.ReadLimits.Measure;

/** Holds what comes out of a zip to the limits. The sizes that a zip declares may be false, so bytes are counted too. */
final class Unpacking {
    /** The parts of a workbook that its reader holds whole. */
    private static final Pattern HELD_WHOLE =
            Pattern.compile("(?i).*(sharedStrings[^/]*\\.xml|workbook\\.xml|\\.rels|Content_Types]\\.xml)");

    private static final Pattern SHEET = Pattern.compile("(?i)xl/worksheets/[^/]*\\.xml");
    private static final int ROW_TAG = 'r' << 16 | 'o' << 8 | 'w';
    private static final int ADDRESS_ATTRIBUTE = ' ' << 24 | 'r' << 16 | '=' << 8 | '"';

    /** The last column of a sheet is XFD. */
    private static final int MOST_COLUMN_LETTERS = 3;

    private final ZipFile zip;
    private final ReadLimits limits;

    Unpacking(ZipFile zip, ReadLimits limits) {
        this.zip = zip;
        this.limits = limits;
    }

    InputStream open(ZipEntry entry, Measure measure) throws IOException {
        limits.check(measure, entry.getSize());
        return new ProxyInputStream(zip.getInputStream(entry)) {
            private long bytes;

            @Override
            protected void afterRead(int read) {
                bytes += Math.max(0, read);
                limits.check(measure, bytes);
            }
        };
    }

    /** The workbook's reader opens the file itself and has no limits, so all that it may read is measured first. */
    void vetWorkbook() throws IOException {
        limits.check(Measure.WORKBOOK_PARTS, zip.size());
        long bytes = 0;
        for (ZipEntry part : zip.stream().toList()) {
            boolean held = HELD_WHOLE.matcher(part.getName()).matches();
            try (InputStream in = open(part, held ? Measure.WORKBOOK_TEXT_BYTES : Measure.UNPACKED_BYTES)) {
                bytes += SHEET.matcher(part.getName()).matches()
                        ? vetRows(in)
                        : in.transferTo(OutputStream.nullOutputStream());
            }
            limits.check(Measure.UNPACKED_BYTES, bytes);
        }
    }

    /** That reader holds a whole row, with a place for every column up to the last. Returns the sheet's size. */
    private long vetRows(InputStream sheet) throws IOException {
        byte[] buffer = new byte[1 << 16];
        long bytes = 0;
        long rowStart = 0;
        int lastFour = 0;
        int letters = -1;
        for (int read = sheet.read(buffer); read >= 0; read = sheet.read(buffer)) {
            for (int at = 0; at < read; at++) {
                int sign = buffer[at] & 0xFF;
                letters = letters >= 0 && sign >= 'A' && sign <= 'Z' ? letters + 1 : -1;
                if (letters > MOST_COLUMN_LETTERS) {
                    throw TableFile.damaged();
                }
                lastFour = lastFour << 8 | sign;
                if (lastFour == ADDRESS_ATTRIBUTE) {
                    letters = 0;
                } else if (lastFour == ('<' << 24 | ROW_TAG) || lastFour == (':' << 24 | ROW_TAG)) {
                    rowStart = bytes + at;
                }
            }
            bytes += read;
            limits.check(Measure.WORKBOOK_ROW_BYTES, bytes - rowStart);
        }
        return bytes;
    }
}

package vergence.dataset;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.HexFormat;
import java.util.regex.Pattern;

/** The text of a file, which can be read any number of times, and the one place that settles its encoding. */
record EncodedText(Bytes bytes, Charset charset, ReadLimits limits) {
    interface Bytes {
        InputStream open() throws IOException;
    }

    private static final Charset WESTERN = Charset.forName("windows-1252");

    /** What other code pages turn into as Windows-1252: long runs of accents, and signs that names do not hold. */
    private static final Pattern GARBLED = Pattern.compile(
            "[^\\x00-\\x7F]{4}|[\\uFFFD\u201A\u0192\u2020\u2021\u02C6\u2030\u2039\u203A\u02DC\u00A4\u00A6\u00A8\u00AC\u00AF\u00B8]|\u00C3[\u00A0-\u00BF]");

    static EncodedText of(Bytes bytes, ReadOptions options, ReadingNotes notes) throws IOException {
        byte[] head;
        try (InputStream in = bytes.open()) {
            head = in.readNBytes(1024);
        }
        String start = HexFormat.of().formatHex(head, 0, Math.min(4, head.length));
        if (start.equals("d0cf11e0")) {
            throw new RatingFileException(
                    "this is an old Excel file (.xls), or one with a password. Save it as xlsx or CSV.");
        }
        var asked = options.get(ReadOptions.Key.ENCODING);
        EncodedText text =
                new EncodedText(bytes, asked.isPresent() ? named(asked.get()) : marked(start, head), options.limits());
        if (text.decodes()) {
            return text;
        }
        if (asked.isPresent() || !text.charset.equals(UTF_8) || start.startsWith("efbbbf")) {
            throw new RatingFileException(text.firstUndecodable() + " is not valid " + text.charset
                    + " text. Name the right character set with --encoding, or save the file again as UTF-8.");
        }
        EncodedText western = new EncodedText(bytes, WESTERN, options.limits());
        western.vetGuess(notes);
        return western;
    }

    private static Charset named(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException unknown) {
            throw new RatingFileException("there is no encoding " + CellText.quoted(name)
                    + ". Examples are UTF-8, windows-1250, windows-1251 and Shift_JIS.");
        }
    }

    /** By the byte-order mark, or else by where the zero bytes of UTF-16 fall. */
    private static Charset marked(String start, byte[] head) {
        if (start.equals("fffe0000") || start.equals("0000feff")) {
            return Charset.forName("UTF-32");
        }
        int[] zeros = new int[2];
        for (int i = 0; i < head.length; i++) {
            zeros[i % 2] += head[i] == 0 ? 1 : 0;
        }
        if (start.startsWith("fffe") || (zeros[1] > head.length / 8 && zeros[0] < zeros[1] / 8 + 1)) {
            return UTF_16LE;
        }
        if (start.startsWith("feff") || (zeros[0] > head.length / 8 && zeros[1] < zeros[0] / 8 + 1)) {
            return UTF_16BE;
        }
        if (zeros[0] + zeros[1] > 0) {
            throw new RatingFileException("this is not text, an xlsx workbook or a dataset zip.");
        }
        return UTF_8;
    }

    /** To be read line by line. */
    BufferedReader open() throws IOException {
        return new BufferedReader(new RowLengthGuard(openUnguarded(), limits, true));
    }

    /** Past any byte-order mark. */
    BufferedReader openUnguarded() throws IOException {
        BufferedReader reader = new BufferedReader(new InputStreamReader(bytes.open(), charset));
        reader.mark(1);
        if (reader.read() != 0xFEFF) {
            reader.reset();
        }
        return reader;
    }

    private boolean decodes() throws IOException {
        try (Reader reader = new InputStreamReader(bytes.open(), charset.newDecoder())) {
            reader.transferTo(Writer.nullWriter());
            return true;
        } catch (CharacterCodingException malformed) {
            return false;
        }
    }

    private String firstUndecodable() throws IOException {
        try (BufferedReader reader = open()) {
            long row = 1;
            for (String line = reader.readLine(); line != null && line.indexOf(0xFFFD) < 0; line = reader.readLine()) {
                row++;
            }
            return "row " + row;
        }
    }

    /** No file names its code page. The commonest is assumed, and said so, unless it makes nonsense. */
    private void vetGuess(ReadingNotes notes) throws IOException {
        String example = "";
        try (BufferedReader reader = open()) {
            long row = 1;
            for (String line = reader.readLine(); line != null; line = reader.readLine(), row++) {
                if (line.chars().allMatch(c -> c < 0x80)) {
                    continue;
                }
                int column = 0;
                for (String cell : line.split("[,;\\t]", -1)) {
                    column++;
                    String place = "row " + row + ", column " + column;
                    if (GARBLED.matcher(cell).find()) {
                        throw new RatingFileException(
                                place + ": the text is not UTF-8, and as Windows-1252 it reads " + CellText.quoted(cell)
                                        + ". Name its code page with --encoding (such as windows-1251, macintosh or Shift_JIS), or save it as UTF-8.");
                    }
                    if (example.isEmpty() && cell.chars().anyMatch(c -> c >= 0x80)) {
                        example = place + " reads " + CellText.quoted(cell);
                    }
                }
            }
        }
        notes.advise(
                "The text is not UTF-8 and was taken to be Windows-1252, so that " + example + ".",
                "If that is wrong, name the code page with --encoding.");
    }
}

package vergence.dataset;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A server with a 128 MB heap has a quarter of the limits in the manual, which keeps these files small. */
class ReadLimitsTest {
    private static final ReadOptions SMALL = ReadOptions.NONE.within(ReadLimits.ofServer(128L << 20));
    private static final String HEAD = "rater,stimulus,score\n";

    @TempDir
    Path folder;

    private static String repeated(int times, IntFunction<String> piece) {
        return IntStream.range(0, times).mapToObj(piece).collect(Collectors.joining());
    }

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("file"), text);
    }

    private static void assertRefused(Path file, String excess) {
        assertThatThrownBy(() -> RatingFile.read(file, "big", SMALL))
                .isInstanceOf(RatingFileException.class)
                .hasMessageContainingAll("big: ", excess, "Split the file", "JAVA_OPTS=-Xmx1g");
    }

    @Test
    void theLastRatingThatFitsIsReadAndALargerHeapReadsMore() throws IOException {
        String full = HEAD + "a,x,1\n".repeat(500_000);
        assertThat(RatingFile.read(file(full), "big", SMALL).table().size()).isEqualTo(500_000);
        Path over = file(full + "a,x,1\n");
        assertRefused(over, "more than 500,000 ratings");
        for (ReadLimits larger : List.of(ReadLimits.ofServer(256L << 20), ReadLimits.ofCommand(128L << 20))) {
            assertThat(RatingFile.read(over, "big", SMALL.within(larger))
                            .table()
                            .size())
                    .isEqualTo(500_001);
        }
    }

    @Test
    void fewRatingsCanStillBeTooManyOfSomethingElse() throws IOException {
        assertRefused(file(HEAD + repeated(25_001, i -> i + ",x,1\n")), "25,000 raters");
        assertRefused(file(HEAD + repeated(12_501, i -> "a," + i + ",1\n")), "12,500 stimuli");
        assertRefused(file("scale," + HEAD + repeated(26, i -> i + ",a,x,1\n")), "25 scales");
        assertRefused(file("display," + HEAD + repeated(26, i -> i + ",a,x,1\n")), "25 displays");
        assertRefused(file(repeated(26, i -> "tag:" + i + ",") + HEAD), "25 tags");
        assertRefused(file("clip" + repeated(25_000, i -> ",r" + i) + "\nx,1\n"), "25,000 columns");
        assertRefused(file(HEAD + "a," + "x".repeat(1_100_000) + ",1\n"), "1,000,000 characters");
        assertRefused(
                file(HEAD + repeated(100, i -> "a".repeat(100_000) + i + ",x,1\n")), "16,000,000 bytes of memory");
    }

    @Test
    void jsonIsReadAnEntryAtATime() throws IOException {
        String video = "{\"path\":\"%d\",\"content_id\":0,\"os\":[" + "3,".repeat(999) + "3]},";
        String end =
                "],\"ref_videos\":[{\"content_id\":0,\"content_name\":\"park\",\"path\":\"0\"}],\"simulated\":true}";
        String start = "{\"notes\":{\"dis_videos\":[1]},\"dis_videos\":[";
        RatingFile read = RatingFile.read(file(start + repeated(500, video::formatted) + end), "big", SMALL);
        assertThat(read.table().size()).isEqualTo(500_000);
        assertThat(read.simulated()).isTrue();
        assertThat(read.table().stimuli().get(0))
                .extracting("source", "reference")
                .containsExactly("park", true);
        assertRefused(file(start + repeated(501, video::formatted) + end), "500,000 ratings");
        assertRefused(file(start + "{\"os\":[" + "[],".repeat(400_000) + "]}" + end), "1,000,000 characters");
    }

    @Test
    void aZipIsMeasuredWhateverSizeItDeclares() throws IOException {
        Path zip = zip("ratings.csv", HEAD, "a,x,1\n".repeat(100_000), 210);
        assertRefused(zip, "unpacks to more than 125,000,000 bytes");
        byte[] bytes = Files.readAllBytes(zip);
        int directory = new String(bytes, StandardCharsets.ISO_8859_1).lastIndexOf("PK\1\2");
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(directory + 24, 100);
        assertRefused(Files.write(zip, bytes), "unpacks to more than 125,000,000 bytes");
        assertRefused(zip("analysis.json", "{", " ".repeat(100_000), 11), "1,000,000 characters");
    }

    @Test
    void aWorkbookIsMeasuredBeforeItsReaderSeesIt() throws IOException {
        assertRefused(
                workbookWith("xl/sharedStrings.xml", "<sst>", "<si><t>a</t></si>".repeat(10_000), 50),
                "workbook's text");
        assertRefused(
                workbookWith("xl/worksheets/sheet1.xml", "<row>", "<c/>".repeat(100_000), 6), "a row of the workbook");
        Path beyondTheLastColumn =
                workbookWith("xl/worksheets/sheet1.xml", "<sheetData><row><c r=\"ZZZZZZ1\"/></row>", "", 0);
        assertThatThrownBy(() -> RatingFile.read(beyondTheLastColumn, "big", SMALL))
                .hasMessageContaining("damaged");
    }

    @Test
    void aTableOfMetricsIsHeldToTheLimitsToo() throws IOException {
        Path table = file("stimulus,a\n" + "x,1\n".repeat(200_000));
        assertThatThrownBy(() -> TextRows.read(table, SMALL.limits()))
                .hasMessageContaining("16,000,000 bytes of memory");
    }

    private Path zip(String name, String start, String piece, int times) throws IOException {
        Path file = folder.resolve("file.zip");
        try (var zip = new ZipOutputStream(Files.newOutputStream(file))) {
            zip.setLevel(Deflater.BEST_SPEED);
            zip.putNextEntry(new ZipEntry(name));
            zip.write(start.getBytes(UTF_8));
            for (int i = 0; i < times; i++) {
                zip.write(piece.getBytes(UTF_8));
            }
        }
        return file;
    }

    private Path workbookWith(String part, String start, String piece, int times) throws IOException {
        Path file = folder.resolve("file.xlsx");
        try (OutputStream out = Files.newOutputStream(file);
                var workbook = new Workbook(out, "test", "1.0")) {
            workbook.newWorksheet("ratings").value(0, 0, "rater");
        }
        try (var parts = FileSystems.newFileSystem(file)) {
            Files.writeString(parts.getPath(part), start + piece.repeat(times));
        }
        return file;
    }
}

package vergence.dataset;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static vergence.dataset.ReadOptions.NONE;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.csv.CSVFormat;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import vergence.analysis.Method;
import vergence.analysis.Plan;
import vergence.analysis.RatedStimulus;
import vergence.analysis.Scoring;
import vergence.analysis.Screen;

class RatingFileTest {
    private static final String CLEAN = "rater,stimulus,score\nann,café,4.5\nbob,café,3\nann,park,2\n";
    private static final List<String> RATINGS = List.of("ann café 4.5", "bob café 3.0", "ann park 2.0");

    private static RatingFile read(byte[] content, ReadOptions options) throws IOException {
        Path file = Files.write(Files.createTempFile("ratings", ""), content);
        try {
            return RatingFile.read(file, "votes", options);
        } finally {
            Files.delete(file);
        }
    }

    private static RatingFile read(String text, ReadOptions options) throws IOException {
        return read(text.getBytes(UTF_8), options);
    }

    private static List<String> ratings(RatingFile file) {
        List<String> ratings = new ArrayList<>();
        for (String scale : file.table().scales()) {
            file.table()
                    .forEach(
                            scale,
                            rating -> ratings.add(
                                    rating.rater() + " " + rating.stimulus().name() + " " + rating.score()));
        }
        return ratings;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                CLEAN,
                "Study 1, raw\r\n\r\n Rater ;STIMULUS;Score;\r\nann;café;4,5;\r\n;;;\r\nbob;café;3\r\nann;park;2\r\nbob;park;NA",
                "sep=;\nsubject;video;rating\nann;café;4,5\nbob;café;3\nann;park;2\nbob;park;nan\n",
                "\"score\"\t\"rater\"\t\"stimulus\"\r4.5\tann\tcafé\r3\tbob\tcafé\r2\tann\tpark\r",
                "rater,stimulus,score\nann,café,\"4,5\"\nrater,stimulus,score\nbob,café,3\nann,park,2\n",
                "rater,stimulus,score\nann,café,\u00A0\"4,5\"\u00A0\n\uFEFF\"rater\",stimulus,score\nbob,café,3\nann,park,2\n",
                "Exported,today\n,ann,bob,MOS\ncafé,4.5,3,3.75\npark,2,,2\nMean,3.25,3,\n",
                "clip;ann;bob\ncafé;4,5;3\npark;2;N/A\n",
                "rater,stimulus,score,kind,finished,usable\nann,café,4.5,test,true,true\nbob,café,3,repeat,TRUE,1\nann,park,2,,yes,\nann,park,1,gold,true,true\ncy,park,1,test,false,true\ndi,park,1,test,true,false\n",
                "{\"dis_videos\": [{\"path\": \"a/café.yuv\", \"os\": {\"ann\": 4.5, \"bob\": [3]}}, {\"path\": \"a/park.yuv\", \"os\": {\"ann\": 2, \"bob\": NaN}}]}"
            })
    void howeverItIsLaidOutItGivesTheSameRatings(String text) throws IOException {
        assertThat(ratings(read(text, NONE))).isEqualTo(RATINGS);
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, true",
        "UTF-16LE, true",
        "UTF-16BE, true",
        "UTF-16LE, false",
        "UTF-32LE, true",
        "windows-1252, false"
    })
    void howeverItIsEncodedItGivesTheSameRatings(String charset, boolean marked) throws IOException {
        assertThat(ratings(read(((marked ? "\uFEFF" : "") + CLEAN).getBytes(Charset.forName(charset)), NONE)))
                .isEqualTo(RATINGS);
    }

    @Test
    void anotherCodePageHasToBeNamed() throws IOException {
        byte[] russian = "rater,stimulus,score\nann,улица,4\n".getBytes(Charset.forName("windows-1251"));

        assertThatThrownBy(() -> read(russian, NONE)).hasMessageContainingAll("row 2, column 2", "--encoding");
        assertThat(ratings(read(russian, NONE.with(ReadOptions.Key.ENCODING, "windows-1251"))))
                .containsExactly("ann улица 4.0");
    }

    @Test
    void aWorkbookGivesItsFirstTable() throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(bytes, "test", "1.0")) {
            workbook.newWorksheet("About").value(0, 0, "Notes");
            Worksheet sheet = workbook.newWorksheet("Votes");
            sheet.value(0, 0, "Our study");
            sheet.value(2, 2, "ann");
            sheet.value(2, 3, "bob");
            sheet.value(3, 1, "café");
            sheet.value(3, 2, 4.5);
            sheet.value(3, 3, "3");
            sheet.value(4, 1, "park");
            sheet.value(4, 2, 2);
        }
        assertThat(ratings(read(bytes.toByteArray(), NONE))).isEqualTo(RATINGS);
        assertThatThrownBy(() -> read(Arrays.copyOf(bytes.toByteArray(), 900), NONE))
                .hasMessageContaining("damaged");
    }

    @Test
    void aRowForEachRaterIsToldFromARowForEachStimulus() throws IOException {
        assertThat(ratings(read("Subject,café,park\nann,4.5,2\nbob,3,\n", NONE)))
                .containsExactlyInAnyOrderElementsOf(RATINGS);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "rater,stimulus,score/a,x,4/b,x,good | row 3, column 3 ('score'): 'good' is not a number",
                "rater,stimulus,score/a,x,1e999 | row 2, column 3",
                "rater,stimulus,score/a,x,4,5 | row 2, column 4: '5' lies beyond",
                "rater,stimulus,score//,x,4 | row 3, column 1 ('rater'): the row has a rating but no rater",
                "rater,stimulus,score/a,\"x,4/b,y,3 | row 2, column 2: the cell opens with a quotation mark",
                "rater;stimulus;score/a;x;4,5/b;x;1.234 | row 3, column 3 ('score'): '1.234' may be a decimal or thousands",
                "rater,stimulus,source,score/a,x,p,4/b,x,q,3 | row 3, column 3 ('source'): stimulus 'x' has 'q' here",
                "rater,stimulus,score,score/a,x,4,5 | row 1, column 4 ('score'): column 3 has this heading too",
                "who,what,value/a,x,4/a,y,3 | row 3, column 1 ('who'): 'a' is also in row 2",
                "x,4,4/y,3,2 | needs a row of headings",
                "video,MOS,CI/x,4.1,0.2 | no column holds raw ratings",
                "rater,stimulus,score | there are no ratings",
                "{\"dis_videos\": [ | not valid JSON at line 1"
            })
    void whatIsAmbiguousOrWrongIsRefusedWithItsPlaceAndCause(String text, String message) {
        assertThatThrownBy(() -> read(text.replace('/', '\n'), NONE))
                .isInstanceOf(RatingFileException.class)
                .hasMessageStartingWith("votes: ")
                .hasMessageContaining(message);
    }

    @Test
    void optionsNameTheColumnsAndMatchNumbersByValue() throws IOException {
        RatingFile file = read(
                "who,what,src,hrc,lab,q,d\n1.0,x,s,0.0,A,5,4\n1,y,s,1.0,a,3,-1.0\n2,y,s,1,B,1,1\n",
                NONE.with(ReadOptions.Key.RATER, "WHO")
                        .with(ReadOptions.Key.STIMULUS, "#2")
                        .with(ReadOptions.Key.SCORE, "q,d")
                        .with(ReadOptions.Key.SOURCE, "src")
                        .with(ReadOptions.Key.REFERENCE, "hrc=0")
                        .with(ReadOptions.Key.WHERE, "lab=A")
                        .with(ReadOptions.Key.MISSING, "-1"));

        assertThat(file.table().scales()).containsExactly("q", "d");
        assertThat(ratings(file)).containsExactly("1.0 x 5.0", "1.0 y 3.0", "1.0 x 4.0");
        assertThat(file.table().stimuli())
                .containsExactly(new RatedStimulus("x", "s", "", true), new RatedStimulus("y", "s", "", false));
        assertThat(file.preview().columns())
                .extracting(Preview.Column::role)
                .containsExactly("rater", "stimulus", "source", "reference", "where", "score", "score");
    }

    @Test
    void aLikelyMissingValueCodeIsPointedOutButNotOnAScaleThatHoldsIt() throws IOException {
        assertThat(read(",a,b\nx,4,-1\ny,2,3\n", NONE).preview().notes())
                .anyMatch(note -> note.contains("row 2, column 3") && note.contains("--missing -1"));
        assertThat(read(",a,b\nx,-3,-1\ny,2,0\n", NONE).preview().notes())
                .noneMatch(note -> note.contains("--missing"));
    }

    @Test
    void aDatasetBringsItsOwnPlan() throws IOException {
        Plan plan = new Plan(
                List.of(new Plan.Scale("score", new Scoring(Method.ACR_HR, Screen.SROCC, 100))),
                List.of(new Plan.Model("score", List.of("score"))),
                List.of("b", "a"),
                List.of("c"));
        var bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.putNextEntry(new ZipEntry("analysis.json"));
            AnalysisFile.write("Streets", true, plan, zip);
            zip.putNextEntry(new ZipEntry("ratings.csv"));
            zip.write(CLEAN.getBytes(UTF_8));
        }
        RatingFile file = read(bytes.toByteArray(), NONE);

        assertThat(List.of(file.plan(), file.title(), file.simulated(), ratings(file)))
                .isEqualTo(List.of(plan, "Streets", true, RATINGS));
    }

    @Property(seed = "1", tries = 200)
    void anyNameComesBackThroughCommonsCsvAndTheFormulaGuard(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        String letters = "ab,;\t\n\"'=+-@|é";
        StringBuilder text = new StringBuilder("rater,stimulus,score\n");
        List<String> expected = new ArrayList<>();
        for (int row = 0; row < 1 + random.nextInt(100); row++) {
            StringBuilder name = new StringBuilder();
            random.ints(random.nextInt(6), 0, letters.length()).forEach(i -> name.append(letters.charAt(i)));
            String stimulus = (name + "z").strip();
            CSVFormat.RFC4180.printRecord(text, "r", SpreadsheetText.guard(stimulus), row);
            expected.add("r " + stimulus + " " + (double) row);
        }
        assertThat(ratings(read(text.toString(), NONE))).isEqualTo(expected);
    }

    @Property(seed = "2", tries = 500)
    void aDamagedFileIsReadOrRefusedButNeverCrashes(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        byte[] bytes = (random.nextBoolean() ? CLEAN : ",a,b\nx,1,2\ny,3,4\n").getBytes(UTF_8);
        byte[] noise = ",;\n\"\t-1 {\0é".getBytes(UTF_8);
        random.ints(1 + random.nextInt(6), 0, bytes.length)
                .forEach(i -> bytes[i] = noise[random.nextInt(noise.length)]);
        Path file = Files.write(Files.createTempFile("ratings", ""), bytes);
        Preview preview = RatingFile.preview(file, "votes", NONE);
        Files.delete(file);

        assertThat(preview.problem() == null).isEqualTo(preview.ratings() > 0);
    }
}

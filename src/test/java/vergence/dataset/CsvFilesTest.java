package vergence.dataset;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import vergence.analysis.Method;
import vergence.analysis.RatedStimulus;
import vergence.analysis.Rating;
import vergence.analysis.RatingTable;
import vergence.analysis.ScaleResult;
import vergence.analysis.Scoring;
import vergence.analysis.Screen;

class CsvFilesTest {
    private static Rating rating(String source, double score) {
        return new Rating("p1", "A", "1", new RatedStimulus("clip", source, "2d", false), "SVQ", score);
    }

    private static String ratingsCsv(Rating rating) throws IOException {
        StringBuilder out = new StringBuilder();
        RatingsCsv.<Rating>columns(row -> row, List.of("depth")).write(List.of(rating), out);
        return out.toString();
    }

    private static CSVRecord firstRow(String csv) throws IOException {
        try (CSVParser parser =
                CSVParser.parse(csv, CSVFormat.RFC4180.builder().setHeader().get())) {
            return parser.getRecords().get(0);
        }
    }

    @Example
    void aFormulaIsGuardedWhileANegativeNumberStaysANumber() throws IOException {
        assertThat(ratingsCsv(rating("=1+2", -3)).lines())
                .containsExactly(
                        "rater,group,stimulus,source,condition,is_reference,scale,score,session,display,reference,left,right,tag:depth",
                        "p1,A,clip,'=1+2,2d,false,SVQ,-3,1,,,,,");
    }

    @Example
    void columnsThatUsersNameAreGuardedAndKeptApart() throws IOException {
        StringBuilder out = new StringBuilder();
        new CsvTable<String>().text("=a", row -> row).text("=a", row -> row).write(List.of(), out);
        assertThat(out.toString().strip()).isEqualTo("'=a,'=a_2");
    }

    @Example
    void surealGetsAContentForEachReferenceAndAListForRepeats() throws IOException {
        RatingTable table = new RatingTable();
        for (String row : List.of("ref ref 5", "flat flat 4", "flat_low flat 1", "flat_low flat 2")) {
            String[] cells = row.split(" ", -1);
            var stimulus =
                    new RatedStimulus(cells[0], "street", "", cells[0].equals(cells[1]), cells[1], "", "", Map.of());
            table.add(new Rating("p1", "", "", stimulus, "Q", Double.parseDouble(cells[2])));
        }
        StringWriter out = new StringWriter();
        SurealJson.write("Test", true, table, "Q", 5, out);
        assertThat(new ObjectMapper().readTree(out.toString())).isEqualTo(new ObjectMapper().readTree("""
                {"dataset_name": "Test", "simulated": true, "ref_score": 5.0,
                 "ref_videos": [{"content_id": 0, "content_name": "street", "path": "ref"},
                                {"content_id": 1, "content_name": "street", "path": "flat"}],
                 "dis_videos": [{"asset_id": 0, "content_id": 0, "path": "ref", "os": {"p1": 5.0}},
                                {"asset_id": 1, "content_id": 1, "path": "flat", "os": {"p1": 4.0}},
                                {"asset_id": 2, "content_id": 1, "path": "flat_low", "os": {"p1": [1.0, 2.0]}}]}"""));
    }

    @Example
    void ordinaryTextIsLeftAlone() throws IOException {
        String text = "Zoë's \"street\", take-2; 森";
        assertThat(firstRow(ratingsCsv(rating(text, 1))).get("source")).isEqualTo(text);
    }

    @Property(seed = "1", tries = 2000)
    void noTextCanStartAFormulaAndAllTextCanBeRestored(
            @ForAll @StringLength(max = 8) @Chars({'=', '+', '-', '@', '\'', '"', ',', ';', ' ', '\t', '\r', '\n', 'a'})
                    String text)
            throws IOException {
        String cell = firstRow(ratingsCsv(rating(text, 1))).get("source");
        assertThat(cell.split("[;\t\r\n]", -1)).noneMatch(part -> part.matches("[ \"]*[=+@-].*"));
        assertThat(SpreadsheetText.restore(cell)).isEqualTo(text);
    }

    @Property(seed = "2")
    void numbersReadBackExactly(@ForAll int numerator, @ForAll byte exponent) throws IOException {
        double score = Math.scalb(numerator / 7.0, exponent);
        String cell = firstRow(ratingsCsv(rating("street", score))).get("score");
        assertThat(cell).matches("-?[0-9.]+");
        assertThat(Double.parseDouble(cell)).isEqualTo(score);
    }

    @Example
    void scoresAndRatersNameTheirDefinitionAndLeaveUndefinedNumbersEmpty() throws IOException {
        RatingTable table = new RatingTable().add(rating("street", 40));
        List<ScaleResult> mos = List.of(new Scoring(Method.MOS, Screen.NONE, 100).score(table, "SVQ"));
        StringBuilder scores = new StringBuilder();
        ResultsCsv.scores().write(ResultsCsv.rows(mos, ScaleResult::stimuli), scores);
        assertThat(scores.toString().lines())
                .containsExactly(
                        "scale,stimulus,source,condition,is_reference,n,score,sd,ci95,method,screen,definition",
                        "SVQ,clip,street,2d,false,1,40,,,mos,none,"
                                + "The mean of the ratings. Higher is better. No rater is rejected.");

        StringBuilder raters = new StringBuilder();
        List<ScaleResult> dmos = List.of(new Scoring(Method.DMOS, Screen.BT500, 100).score(table, "SVQ"));
        ResultsCsv.raters().write(ResultsCsv.rows(dmos, ScaleResult::raters), raters);
        assertThat(firstRow(raters.toString()).toMap())
                .containsEntry("rater", "p1")
                .containsEntry("used", "0")
                .containsEntry("rejected", "false")
                .containsEntry("reason", "1 of 1 stimulus left out in session 1: no rating of the reference of street.")
                .containsEntry("bias", "")
                .containsEntry("screen", "bt500");
    }
}

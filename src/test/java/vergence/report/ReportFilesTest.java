package vergence.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import vergence.analysis.Findings;
import vergence.analysis.Method;
import vergence.analysis.Plan;
import vergence.analysis.Rating;
import vergence.analysis.RatingTable;
import vergence.dataset.RatingFile;
import vergence.dataset.ReadOptions;
import vergence.study.Condition;
import vergence.study.Design;
import vergence.study.Stimulus;
import vergence.study.StudyFile;
import vergence.video.Encoding;

class ReportFilesTest {
    @TempDir
    Path folder;

    private Path report(CharSequence csv, Method method) throws IOException {
        RatingFile file = RatingFile.read(Files.writeString(folder.resolve("in.csv"), csv), "in.csv", ReadOptions.NONE);
        Path out = folder.resolve(method.id());
        FileReport.write(file, Findings.of(file.table(), file.plan().with(method, null)), out);
        return out;
    }

    @Test
    void namesStayTextInEveryFormat() throws IOException {
        Path out = report(
                "rater,stimulus,score\na,=1+<i>,1\nb,=1+<i>,2\nc,=1+<i>,2\na,[5%_\\input{x}&$#~^--,4\n", Method.MOS);
        assertThat(Files.readString(out.resolve("report.html")))
                .contains("=1+&lt;i&gt;")
                .doesNotContain("<i>");
        assertThat(Files.readString(out.resolve("tables/scores-1.csv"))).contains("'=1+<i>,3,1.66666666666666");
        assertThat(Files.readAllLines(out.resolve("tables/scores-1.tex")))
                .contains(
                        "\\begin{tabular}{lrrrr}",
                        "Stimulus & Raters & Score & 95\\% CI $\\pm$ & SD \\\\",
                        "=1+\\textless{}i\\textgreater{} & 3 & 1.67 & 1.43 & 0.58 \\\\",
                        "{[}5\\%\\_\\textbackslash{}input\\{x\\}\\&\\$\\#\\textasciitilde{}\\textasciicircum{}-{}- & 1 & 4.00 & -- & -- \\\\");
    }

    @Test
    void displaysStandSideBySide() throws IOException {
        Path out = report(
                "rater,stimulus,score,display\na,x,1,anaglyph\nb,x,2,anaglyph\nc,x,5,rows\nc,y,4,rows\n", Method.MOS);
        assertThat(Files.readAllLines(out.resolve("tables/by-display-1.tex")))
                .contains("x & 1.50 & 6.35 & 2 & 5.00 & -- & 1 \\\\", "y & -- & -- & 0 & 4.00 & -- & 1 \\\\");
    }

    @Test
    void oneRatingGivesAReportUnderEveryMethod() throws IOException {
        for (Method method : Method.values()) {
            Path out = report("rater,stimulus,score\na,clip,3\n", method);
            assertThat(Files.readString(out.resolve("report.html")).replaceAll("base64,[^\"]*", ""))
                    .contains("1 rating of 1 stimulus by 1 rater", "scored with " + method.id())
                    .doesNotContain("NaN", "null", "ANOVA and Tukey", "Split-half reliability was");
        }
    }

    @Test
    void aLargePanelIsBinnedAndCappedOnThePageButWholeInItsDownloads() throws IOException {
        StringBuilder csv = new StringBuilder("rater,stimulus,score\n");
        Random random = new Random(1);
        for (int rating = 0; rating < 15_000; rating++) {
            csv.append("r" + rating / 10 + ",s" + rating % 1201 + "," + (1 + random.nextInt(5)) + "\n");
        }
        Path out = report(csv, Method.MOS);
        assertThat(Files.readString(out.resolve("report.html")))
                .contains("Averaged into 80 × 160 bins", "Shows 1000 of 1201", "The first 200 of 1500 rows")
                .hasSizeLessThan(4_000_000);
        assertThat(Files.readAllLines(out.resolve("tables/raters-1.csv"))).hasSize(1 + 1500);
        assertThat(Files.readString(out.resolve("tables/raters-1.tex"))).contains("\\begin{longtable}", "r1499 &");
    }

    /** Each view takes off what its rate costs, and the right eye sees everything a point worse when alone. */
    @Test
    void aBitrateLadderComparesEachViewWithItsOwnReference() throws IOException {
        Design design = StudyFile.read("study.yaml", """
                title: Ladder
                template: bitrate-ladder
                sources: [{name: harbour, scene: harbour, duration: 1}]
                """.getBytes(StandardCharsets.UTF_8));
        List<Stimulus> encoded = new ArrayList<>();
        for (Condition condition : design.conditions()) {
            Stimulus stimulus = new Stimulus();
            stimulus.source = "harbour";
            stimulus.condition = condition.name();
            stimulus.name = "harbour_" + condition.name();
            encoded.add(stimulus);
        }
        DesignedStimuli stimuli = new DesignedStimuli(design, encoded);
        RatingTable table = new RatingTable();
        for (Condition condition : design.conditions()) {
            double score =
                    5 - cost(condition.left()) - 2 * cost(condition.right()) - (condition.left() == null ? 1 : 0);
            var stimulus = stimuli.named("harbour_" + condition.name(), "harbour", condition.name());
            table.add(new Rating("a", "", condition.flat() ? "1" : "2", stimulus, "Q", score));
        }
        Plan plan = Plan.forTable(table).with(Method.ACR_HR, null);
        AnalysedRatings subject =
                new AnalysedRatings("Ladder", "ladder", Marks.NONE, table, plan, Findings.of(table, plan), Map.of());
        new ResultFiles(subject, () -> ResultSections.of(subject, List.of())).writeTo(folder);

        assertThat(Files.readString(folder.resolve("tables/scores-1.tex"))).contains("right\\_100k & 1 & 3.00 &");
        assertThat(Files.readAllLines(folder.resolve("tables/left-right-1.tex")))
                .contains(
                        "Left view & Right pristine & Right 1200 kbps & Right 350 kbps & Right 200 kbps & Right 100 kbps \\\\",
                        "200 kbps & 4.50 & 4.33 & 3.93 & 3.50 & 2.50 \\\\");
        // The stereo loss is twice the mean of the two losses in 2D, so the two correlate perfectly.
        assertThat(Files.readString(folder.resolve("tables/2d-3d-1.tex"))).containsPattern("all & .*1\\.000 & 1\\.000");
    }

    private static double cost(Encoding encoding) {
        return encoding == null || encoding.kbps() == null ? 0 : 100.0 / encoding.kbps();
    }
}

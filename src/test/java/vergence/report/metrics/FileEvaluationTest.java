package vergence.report.metrics;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import vergence.testing.TestData;

class FileEvaluationTest {
    @TempDir
    Path folder;

    private FileEvaluation.Json evaluate(List<Path> metrics) throws IOException {
        Path scores = file("scores.csv", "stimulus,score\na,1\nb,2\nc,3\nd,4\n");
        return new FileEvaluation(
                        new FileEvaluation.Scores(scores, "score", null, null, List.of(), List.of()),
                        metrics,
                        List.of())
                .json();
    }

    private Path file(String name, String content) throws IOException {
        return Files.writeString(folder.resolve(name), content);
    }

    @Test
    void avtFiguresAreScipys() throws IOException {
        List<String[]> expected = Files.readAllLines(TestData.file("expected/avt-uhd1_test1_evaluation.csv")).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .toList();
        var scores = new FileEvaluation.Scores(
                TestData.file("ratings/avt-uhd1_test1_mos_ci.csv"), "MOS", "video_name", null, List.of(), List.of());
        var json = new FileEvaluation(
                        scores,
                        List.of(TestData.file("ratings/avt-uhd1_test1_objective_scores.csv")),
                        expected.stream().map(row -> row[0]).toList())
                .json();
        assertThat(expected).hasSize(4).allSatisfy(row -> {
            EvaluationJson.Metric ours = requireNonNull(json.metrics().get(row[0]));
            assertThat(ours.n()).isEqualTo(Integer.parseInt(row[1]));
            assertThat(ours.srocc()).isCloseTo(Double.parseDouble(row[2]), within(1e-6));
            assertThat(ours.krocc()).isCloseTo(Double.parseDouble(row[3]), within(1e-6));
            assertThat(ours.logistic4().plcc()).isCloseTo(Double.parseDouble(row[4]), within(0.005));
            assertThat(ours.logistic4().rmse()).isLessThan(1.005 * Double.parseDouble(row[5]));
            assertThat(ours.logistic5().rmse())
                    .isLessThanOrEqualTo(requireNonNull(ours.logistic4().rmse()));
        });
    }

    @Test
    void namesThatDoNotMatchAreListedBothWaysHoweverTheTableWasSaved() throws IOException {
        Path metrics = Files.writeString(
                folder.resolve("m.csv"),
                "\uFEFFname;codec;vqm\r\nclips/a.mp4;x;0,9\r\nb;x;0,5\r\nc;y;0,1\r\ntypo;y;0,3\r\n",
                StandardCharsets.UTF_16LE);
        FileEvaluation.Json json = evaluate(List.of(metrics));
        assertThat(json.metrics()).containsOnlyKeys("vqm");
        assertThat(requireNonNull(json.metrics().get("vqm")).srocc()).isCloseTo(-1, within(1e-12));
        assertThat(json.unmatched()).containsEntry("vqm", new FileEvaluation.Unmatched(List.of("typo"), List.of("d")));
    }

    @Test
    void libvmafLogsGiveTheirPooledOrFrameMeans() throws IOException {
        List<Path> logs = new ArrayList<>();
        logs.add(
                file(
                        "a.json",
                        "{\"frames\":[{\"frameNum\":0,\"metrics\":{\"vmaf\":10}},{\"frameNum\":1,\"metrics\":{\"vmaf\":30}}]}"));
        for (String name : List.of("b_left", "b_right", "c_left")) {
            logs.add(file(
                    name + ".json",
                    "{\"pooled_metrics\":{\"integer_adm2\":{\"mean\":1},\"vmaf\":{\"min\":1,\"mean\":"
                            + 10 * name.length() + "}}}"));
        }
        OutsideScores scores = new OutsideScores();
        for (Path log : logs) {
            scores.read(log, log.toString(), null, List.of());
        }
        assertThat(scores.byMetric()).containsOnlyKeys("vmaf");
        NameMatch match = NameMatch.of(
                requireNonNull(scores.byMetric().get("vmaf")),
                List.of(new NameMatch.Target("a"), new NameMatch.Target("b"), new NameMatch.Target("c")));
        assertThat(match)
                .isEqualTo(new NameMatch(
                        Map.of("a", 20.0, "b", 65.0), List.of(logs.get(3).toString()), List.of("c")));
    }

    @Test
    void faultsAreRefusedWithTheirPlace() {
        assertThatThrownBy(() -> evaluate(List.of(file("m.csv", "stimulus,m\na,1\nb,oops\nc,3\n"))))
                .hasMessageContainingAll("m.csv", "'b'", "'m'", "oops");
        assertThatThrownBy(() -> evaluate(List.of(file("m.csv", "stimulus,m\na,1\na,2\n"))))
                .hasMessageContainingAll("m.csv", "'a' has two values");
        assertThatThrownBy(() -> evaluate(List.of(file("m.csv", "stimulus,m\nx,1\ny,2\n"))))
                .hasMessageContaining("none of its stimuli");
        assertThatThrownBy(() -> evaluate(List.of(file("m.json", "{\"frames\":["))))
                .hasMessageContainingAll("m.json", "cut short");
    }
}

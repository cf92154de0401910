package vergence;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.microsoft.playwright.Page;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import vergence.admin.ResearcherPages;
import vergence.panel.ParticipantPages;
import vergence.testing.Browsers;
import vergence.testing.Server;
import vergence.testing.TestData;
import vergence.video.Clips;
import vergence.video.Footage;
import vergence.video.Layout;

/** A matched-pair study from upload to download, all through the pages. */
class WholeStudyIT {
    private static final int TRIALS = 22;
    private static final int PARTICIPANTS = 2;

    private final Server server = Server.shared();

    /** Every score that was entered, as "rater,trial,scale,score". */
    private final List<String> entered = new ArrayList<>();

    @TempDir
    Path folder;

    @Test
    void onRealClips() throws IOException {
        Footage.Pair kitti = new Footage.Pair(
                TestData.file("stereo/kitti_street_left.mkv"), TestData.file("stereo/kitti_street_right.mkv"));
        runStudy(kitti, TestData.file("stereo/congo_360_tb.mp4"));
    }

    @Test
    @DisabledIfEnvironmentVariable(
            named = "VERGENCE_TEST_DATA",
            matches = ".+",
            disabledReason = "It ran on real clips")
    void onGeneratedClips() throws IOException {
        runStudy(
                Clips.pair(folder, "whole", 5),
                Clips.packed(folder, "packed", Layout.TOP_BOTTOM, 15).file());
    }

    private void runStudy(Footage.Pair pair, Path topBottom) throws IOException {
        try (ResearcherPages researcher = new ResearcherPages(server)) {
            prepare(researcher, pair, topBottom);
            String link = researcher.openStudy();
            researcher.tab("Results");
            Browsers.screenshot(researcher.page, "results-empty");
            assertThat(researcher.page.locator("main")).containsText("no finished participant yet");

            for (int i = 0; i < PARTICIPANTS; i++) {
                takePart(researcher, link, i);
            }
            researcher.tab("Overview");
            assertThat(researcher.page.locator("#groups tbody tr")).containsText(new String[] {"1 of 15", "1 of 15"});
            Browsers.screenshot(researcher.page, "study-open");
            researcher.press("Close study");
            assertThat(researcher.page.locator(".heading .badge")).hasText("closed");
            assertThat(researcher.download("study.yaml"))
                    .contains("top-bottom", pair.left().getFileName().toString());

            researcher.tab("Results");
            Browsers.screenshot(researcher.page, "results");
            String ratings = researcher.download("ratings.csv");
            checkRatings(ratings);
            checkScores(rows(ratings), rows(researcher.download("scores.csv")));
        }
    }

    private void prepare(ResearcherPages researcher, Footage.Pair pair, Path topBottom) throws IOException {
        Browsers.screenshot(researcher.page, "studies");
        String slug = researcher.createStudy("Street and forest", "matched-pair");
        // These participants answer at random and wear no glasses.
        server.researcher().override(slug, "{checks: 'off', attention: 'off'}");
        researcher.addPair("street", pair.left(), pair.right());
        researcher.addPacked(
                "forest", Files.writeString(folder.resolve("forest.mp4"), "not a clip"), "top-bottom", 0.4);
        researcher.awaitSource("forest", "failed");
        Browsers.screenshot(researcher.page, "study-draft");
        researcher.source("forest").getByText("Replace").click();
        assertThat(researcher.page.locator("#add-source h2")).hasText("Replace forest");
        researcher.addPacked("forest", topBottom, "top-bottom", 0.4);
        researcher.awaitSource("forest", "ready");
        researcher.awaitSource("street", "ready");

        researcher.tab("Stimuli");
        assertThat(researcher.page.locator("#stimuli tbody tr")).hasCount(TRIALS + 2);
        Browsers.screenshot(researcher.page, "stimuli");
        researcher.page.getByLabel("Preview street_qp35_qp25").click();
        assertThat(researcher.page.locator("#preview [role=status]")).containsText("Played");
        researcher.press("Close");
        researcher.tab("Overview");
    }

    private void takePart(ResearcherPages researcher, String link, int number) {
        Random scores = new Random(number);
        List<String> given = new ArrayList<>();
        String code;
        try (Page page = Browsers.newPage()) {
            ParticipantPages participant = new ParticipantPages(page)
                    .open(link)
                    .consent()
                    .chooseDisplay(number % 3 == 0 ? "anaglyph" : "side-by-side")
                    .completeTraining();
            for (int trial = 1; trial <= TRIALS; trial++) {
                if (trial == 3) {
                    page.reload();
                }
                Map<String, Integer> answer = new HashMap<>();
                participant.scales().forEach(scale -> answer.put(scale, scores.nextInt(101)));
                assertThat(participant.trialNumber()).isEqualTo(trial);
                participant.rate(answer);
                for (Map.Entry<String, Integer> score : answer.entrySet()) {
                    given.add(trial + "," + score.getKey() + "," + score.getValue());
                }
            }
            code = participant.completionCode();
        }
        researcher.tab("Participants");
        researcher.page.reload();
        String rater = researcher
                .page
                .locator("#participants tr", new Page.LocatorOptions().setHasText(code))
                .locator("td")
                .first()
                .innerText();
        given.forEach(rating -> entered.add(rater + "," + rating));
    }

    private void checkRatings(String csv) throws IOException {
        assertThat(csv).startsWith("rater,group,stimulus,source,condition,is_reference,scale,score");
        List<CSVRecord> ratings = rows(csv);
        assertThat(ratings)
                .extracting(
                        row -> String.join(",", row.get("rater"), row.get("trial"), row.get("scale"), row.get("score")))
                .containsExactlyInAnyOrderElementsOf(entered);
        assertThat(ratings)
                .extracting(row -> row.get("rater") + row.get("stimulus") + row.get("scale"))
                .doesNotHaveDuplicates();
        assertThat(ratings)
                .extracting(row -> row.get("group") + " " + row.get("scale"))
                .containsOnly("A SVQ", "A DQ", "A VC", "B 3DVQ");
        assertThat(ratings)
                .filteredOn(row -> row.get("is_reference").equals("true"))
                .extracting(row -> row.get("stimulus"))
                .containsOnly("street_reference", "forest_reference");
    }

    /** Works the DMOS out again from the downloaded ratings. One rater cannot be screened out. */
    private static void checkScores(List<CSVRecord> ratings, List<CSVRecord> scores) {
        Map<String, Map<String, Double>> byRater = new HashMap<>();
        ratings.stream()
                .filter(row -> row.get("scale").equals("3DVQ"))
                .forEach(row -> byRater.computeIfAbsent(row.get("rater"), rater -> new HashMap<>())
                        .put(row.get("stimulus"), Double.valueOf(row.get("score"))));
        Map<String, Double> expected = new HashMap<>();
        for (Map<String, Double> own : byRater.values()) {
            Map<String, Double> differences = new HashMap<>();
            own.forEach((stimulus, score) ->
                    differences.put(stimulus, own.get(stimulus.replaceFirst("_.*", "_reference")) - score));
            differences.keySet().removeIf(stimulus -> stimulus.endsWith("_reference"));
            double mean =
                    differences.values().stream().mapToDouble(d -> d).average().orElseThrow();
            double sd = Math.sqrt(differences.values().stream()
                            .mapToDouble(d -> (d - mean) * (d - mean))
                            .sum()
                    / (differences.size() - 1));
            differences.forEach((stimulus, d) ->
                    expected.merge(stimulus, 100 * ((d - mean) / sd + 3) / 6 / byRater.size(), Double::sum));
        }
        assertThat(scores)
                .filteredOn(row -> row.get("scale").equals("3DVQ"))
                .hasSize(TRIALS - 2)
                .allSatisfy(row -> assertThat(Double.parseDouble(row.get("score")))
                        .isCloseTo(expected.get(row.get("stimulus")), within(1e-6)));
    }

    private static List<CSVRecord> rows(String csv) throws IOException {
        return CSVParser.parse(csv, CSVFormat.DEFAULT.builder().setHeader().get())
                .getRecords();
    }
}

package vergence.admin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.restassured.response.Response;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import vergence.analysis.Findings;
import vergence.analysis.StimulusScore;
import vergence.dataset.RatingFile;
import vergence.dataset.ReadOptions;
import vergence.panel.ScriptedParticipant;
import vergence.panel.checks.ScriptedChecks;
import vergence.study.StudyFile;
import vergence.testing.Researcher;
import vergence.testing.Server;

/** One person is careful, though one clip plays badly for them and one inexactly. Another ignores the trap. */
class ExclusionsIT {
    private static final String STUDY = """
            title: Exclusions
            template: custom
            rating: acr
            size: {width: 192, height: 128}
            checks: {device: require, scale: record, distance: 'off', grey_levels: 'off', acuity: 'off', colour: 'off',
              stereo: 'off', ghosting: 'off', depth_question: 'off'}
            attention: {repeats: 1, gold: 0, traps: 1, straight_lining: false, min_response_seconds: 0, max_disturbed: 0.5}
            recruiting: {mode: external, id_parameter: id, finished_code: SECRETCODE}
            questions: [{name: job, question: 'What do you do?', choices: []}]
            scales: [{name: Q, title: Quality, question: 'How good?', method: mos, screen: none}]
            groups: [{name: all, scales: [Q]}]
            sources: [{name: harbour, scene: harbour, duration: 0.2}]
            training: []
            conditions:
              - {name: reference, left: pristine, right: pristine, reference: true}
              - {name: qp25, left: {qp: 25}, right: pristine}
              - {name: qp30, left: {qp: 30}, right: pristine}
            """;
    private static final Map<String, Integer> QUALITY = Map.of("reference", 5, "qp25", 4, "qp30", 2);

    private static final Server server = Server.shared();
    private static final Researcher researcher = server.researcher();

    @Test
    void onlyUsableRatingsAreScoredAndTheDatasetSaysWhyWithoutNamingAnyone(@TempDir Path folder) throws Exception {
        String slug = researcher.openStudy(STUDY);
        takePart(slug, "SECRETWORKER1", true);
        takePart(slug, "SECRETWORKER2", false);

        assertThat(rows(get("/api/studies/" + slug + "/scores.csv").asString()))
                .map(row -> tuple(row.get("condition"), row.get("n"), row.get("score")))
                .containsExactly(tuple("reference", "1", "5"), tuple("qp25", "1", "4"));
        assertThat(get("/admin/studies/" + slug + "/results").asString())
                .contains(
                        "2 finished and 1 gave usable data",
                        "Missed the instruction",
                        "Another window came to the front")
                .contains(
                        "device (2 passed), scale (2 passed)",
                        "repeat (2) and trap (2)",
                        "1 usable rating was given to a re-encoded fallback");

        Path file = Files.write(
                folder.resolve("dataset.zip"),
                get("/api/studies/" + slug + "/dataset.zip").asByteArray());
        RatingFile read = RatingFile.read(file, "dataset.zip", ReadOptions.NONE);
        assertThat(Findings.of(read.table(), read.plan()).results().get(0).stimuli())
                .map(StimulusScore::score)
                .containsExactly(5.0, 4.0);
        try (FileSystem zip = FileSystems.newFileSystem(file);
                Stream<Path> paths = Files.walk(zip.getPath(""))) {
            assertThat(rows(Files.readString(zip.getPath("ratings.csv"))))
                    .hasSize(2 * 5)
                    .allMatch(row -> row.get("usable").equals("true")
                            == row.get("exclusion").isEmpty())
                    .map(row -> row.get("kind") + ": " + row.get("exclusion"))
                    .contains(
                            "trap: An attention check.",
                            "test: Another window came to the front.",
                            "test: Missed the instruction in 1 of 1 trap trials.");
            assertThat(rows(Files.readString(zip.getPath("participants.csv"))))
                    .map(row -> tuple(row.get("usable"), row.get("answer:job")))
                    .containsExactly(tuple("true", "'=cook"), tuple("false", "'=cook"));
            assertThat(rows(Files.readString(zip.getPath("playback.csv"))))
                    .map(row -> row.get("focus_losses"))
                    .containsOnlyOnce("3");
            assertThat(rows(Files.readString(zip.getPath("checks.csv"))))
                    .map(row -> tuple(row.get("check"), row.get("outcome"), row.get("measure"), row.get("value")))
                    .contains(tuple("device", "passed", "refresh_hz", "60"));
            assertThat(StudyFile.read("study.yaml", Files.readAllBytes(zip.getPath("study.yaml")))
                            .attention()
                            .traps())
                    .isEqualTo(1);
            for (Path path : paths.filter(Files::isRegularFile).toList()) {
                assertThat(Files.readString(path)).as(path.toString()).doesNotContain("SECRET");
            }
        }
    }

    private static void takePart(String slug, String platformId, boolean careful) throws Exception {
        ScriptedParticipant person = new ScriptedParticipant(server, slug);
        person.join(Map.of("id", platformId)).then().statusCode(200);
        person.answerQuestions(Map.of("job", "=cook")).then().statusCode(200);
        person.chooseDisplay("anaglyph").then().statusCode(200);
        new ScriptedChecks(person).passAll();
        // The trials are laid out at the first request after the checks.
        person.join(Map.of("id", platformId)).then().statusCode(200);
        try (Connection database = server.database();
                PreparedStatement query = database.prepareStatement("""
                        select t.position, t.kind, t.label, m.condition from trial t join stimulus m on m.id = t.stimulus_id
                        where participant_id = (select max(p.id) from participant p join study on study.id = p.study_id where slug = ?)
                        order by t.position""")) {
            query.setString(1, slug);
            try (ResultSet trial = query.executeQuery()) {
                while (trial.next()) {
                    String condition = trial.getString("condition");
                    int label = trial.getInt("label");
                    int score = trial.getString("kind").equals("TRAP")
                            ? 1 + (careful ? label : (label + 2) % 5)
                            : careful ? QUALITY.get(condition) : 1;
                    boolean test = careful && trial.getString("kind").equals("TEST");
                    Map<String, Object> playback = Map.of(
                            "frames",
                            5,
                            "dropped",
                            0,
                            "milliseconds",
                            200,
                            "renderer",
                            "canvas",
                            "focusLosses",
                            test && condition.equals("qp30") ? 3 : 0,
                            "inexact",
                            test && condition.equals("qp25"));
                    person.watch();
                    person.put(
                                    "/trials/" + trial.getInt("position"),
                                    Map.of("scores", Map.of("Q", score), "plays", 2, "playback", playback))
                            .then()
                            .statusCode(200);
                }
            }
        }
    }

    private static Response get(String path) {
        return researcher.request().get(path).then().statusCode(200).extract().response();
    }

    private static List<CSVRecord> rows(String csv) throws IOException {
        try (CSVParser parser =
                CSVParser.parse(csv, CSVFormat.RFC4180.builder().setHeader().get())) {
            return parser.getRecords();
        }
    }
}

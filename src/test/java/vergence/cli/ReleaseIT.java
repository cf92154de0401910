package vergence.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.restassured.path.json.JsonPath;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import vergence.panel.ScriptedParticipant;
import vergence.testing.Commands;
import vergence.testing.Researcher;
import vergence.testing.Server;

/** The release zip, unpacked elsewhere and run by an ordinary user, opens what each release stored and runs a study. */
class ReleaseIT {
    private static final boolean ROOT = System.getProperty("user.name").equals("root");

    @TempDir
    static Path home;

    private static final List<String> vergence = new ArrayList<>();

    @BeforeAll
    static void unpack() {
        File[] zips = new File("target").listFiles((folder, name) -> name.matches("vergence-.*\\.zip"));
        assertThat(zips).as("the zip from mvn package").hasSize(1);
        succeed(List.of("unzip", "-q", zips[0].getPath(), "-d", home.toString()));
        if (ROOT) {
            succeed(List.of("chown", "nobody", home.toString()));
            vergence.addAll(List.of("setpriv", "--reuid=nobody", "--regid=nogroup", "--clear-groups"));
        }
        String options = "JAVA_OPTS=-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Djava.io.tmpdir=" + home;
        vergence.addAll(List.of("env", "-C", home.toString(), "JAVA_HOME=" + System.getProperty("java.home"), options));
        vergence.add(
                home.resolve(zips[0].getName().replace(".zip", "/bin/vergence")).toString());
    }

    static Stream<String> releases() {
        return Stream.of(BackupFixture.FOLDER.toFile().list());
    }

    @ParameterizedTest
    @MethodSource("releases")
    void opensTheBackupOfRelease(String release) throws Exception {
        Path fixture = BackupFixture.FOLDER.resolve(release);
        Path backup = Files.copy(fixture.resolve("backup.zip"), home.resolve(release + ".zip"));
        backup.toFile().setReadable(true, false);
        Path data = home.resolve("data-" + release);
        succeed(Stream.concat(vergence.stream(), Stream.of("restore", backup.toString(), "--data-dir", data.toString()))
                .toList());

        try (Server server = Server.startWith(vergence, data)) {
            Researcher researcher = server.researcher();
            String slug = researcher.request().get("/api/studies").path("[0].slug");
            List<Map<String, String>> stored = rows(Files.readString(fixture.resolve("ratings.csv")));
            // With time, a participant who "has not finished" has "left without finishing".
            stored.stream().filter(row -> row.get("finished").equals("false")).forEach(row -> row.remove("exclusion"));
            assertThat(rows(researcher
                            .request()
                            .get("/api/studies/{slug}/ratings.csv", slug)
                            .asString()))
                    .isNotEmpty()
                    .zipSatisfy(stored, (now, then) -> assertThat(now).containsAllEntriesOf(then));
            assertThat(researcher
                            .request()
                            .get("/api/studies/{slug}/members", slug)
                            .jsonPath()
                            .getList("account"))
                    .hasSize(2);
            assertThat(server.stranger()
                            .get(Files.readString(fixture.resolve("unfinished-session.txt")))
                            .<Integer>path("trial.position"))
                    .isEqualTo(5);
            JsonPath stimuli = researcher
                    .request()
                    .get("/api/studies/{slug}/stimuli", slug)
                    .jsonPath();
            byte[] view =
                    researcher.request().get(stimuli.getString("[3].left.url")).asByteArray();
            assertThat(HexFormat.of()
                            .formatHex(MessageDigest.getInstance("SHA-256").digest(view)))
                    .isEqualTo(stimuli.getString("[3].left.sha256"));
            assertThat(researcher
                            .study(researcher.create(Files.readString(fixture.resolve("study.yaml"))))
                            .getMap("design"))
                    .isEqualTo(researcher.study(slug).getMap("design"));

            String fresh = researcher.openStudy(
                    Researcher.SMALL_STUDY.replace("harbour, duration: 0.2", "market, duration: 0.08"));
            assertThat(new ScriptedParticipant(server, fresh)
                            .begin()
                            .rateUntil(13)
                            .getString("completionCode"))
                    .isNotBlank();
        }
    }

    private static List<Map<String, String>> rows(String csv) throws IOException {
        return CSVParser.parse(csv, CSVFormat.DEFAULT.builder().setHeader().get()).stream()
                .map(CSVRecord::toMap)
                .toList();
    }

    private static void succeed(List<String> command) {
        Commands.Result result = Commands.run(Commands.withoutOwnSettings(new ProcessBuilder(command)));
        assertThat(result.exitCode()).as(result.err()).isZero();
    }
}

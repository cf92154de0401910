package vergence.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import vergence.panel.ScriptedParticipant;
import vergence.testing.Commands;
import vergence.testing.Researcher;
import vergence.testing.Server;
import vergence.testing.Zips;

class BackupIT {
    private final Server server = Server.shared();

    @TempDir
    Path folder;

    @Test
    void aRunningInstallationMovesToAnExternalDatabase() throws Exception {
        Researcher researcher = server.researcher();
        String slug =
                researcher.openStudy(Researcher.SMALL_STUDY.replace("Small study", "\"Tabs\\\\t, 世界 and \\\\N\""));
        ScriptedParticipant participant = new ScriptedParticipant(server, slug).begin();
        participant.rateUntil(4);
        Path backup = folder.resolve("backup.zip");
        Path elsewhere = endTwoBackupsMidway();
        Files.writeString(folder.resolve(".backup123.tmp"), "as the first release left them");
        assertSucceeded(Commands.run("backup", "--out", backup, "--data-dir", server.dataDir()));
        assertThat(elsewhere).isEmptyDirectory();
        assertThat(folder).isDirectoryNotContaining("glob:**.tmp");

        Map<String, String> external = Map.of("VERGENCE_DATABASE_URL", server.newDatabase());
        assertSucceeded(restore(backup, external));
        assertThat(restore(backup, external).err()).contains("That database is in use");

        try (Server moved = Server.startIn(folder.resolve("data"), external)) {
            assertThat(moved.dataDir().resolve("postgres")).doesNotExist();
            for (String route : List.of("/study.yaml", "/ratings.csv", "/stimuli", "/stimuli/harbour_2d/left.mp4")) {
                byte[] before = researcher
                        .request()
                        .get("/api/studies/" + slug + route)
                        .then()
                        .statusCode(200)
                        .extract()
                        .asByteArray();
                assertThat(moved.researcher()
                                .request()
                                .get("/api/studies/" + slug + route)
                                .asByteArray())
                        .as(route)
                        .isEqualTo(before);
            }
            assertThat(moved.stranger().get(participant.path()).<Integer>path("trial.position"))
                    .isEqualTo(4);
            assertThat(new ScriptedParticipant(moved, slug).begin().rateUntil(3).getInt("trial.position"))
                    .isEqualTo(3);
        }
    }

    /** One is asked to end and one is killed, while a lock holds both up. Returns the folder that they wrote to. */
    private Path endTwoBackupsMidway() throws IOException, SQLException {
        Path out = Files.createDirectory(folder.resolve("elsewhere"));
        Path links = server.dataDir().resolve("backups-under-way");
        List<Process> backups = new ArrayList<>();
        try (Connection database = server.database();
                Statement statement = database.createStatement()) {
            database.setAutoCommit(false);
            statement.execute("lock table saved_model");
            for (String name : List.of("first.zip", "second.zip")) {
                backups.add(Commands.builder(
                                List.of("-XX:TieredStopAtLevel=1"),
                                "backup",
                                "--out",
                                out.resolve(name),
                                "--data-dir",
                                server.dataDir())
                        .start());
                // The second leaves the first's file alone.
                await().atMost(Duration.ofMinutes(1))
                        .ignoreExceptions()
                        .until(() -> out.toFile().list().length == backups.size()
                                && links.toFile().list().length == backups.size());
            }
            backups.get(0).destroy();
            backups.get(0).onExit().join();
            backups.get(1).destroyForcibly().onExit().join();
        } finally {
            backups.forEach(each -> each.destroyForcibly().onExit().join());
        }
        assertThat(out.toFile().list()).hasSize(1);
        return out;
    }

    @Test
    void aFailedRestoreLeavesNothingOrSaysWhatItLeft() throws Exception {
        Map<String, byte[]> entries = Zips.read(Files.readAllBytes(BackupFixture.FOLDER.resolve("0.1.0/backup.zip")));
        Map<String, byte[]> unloadable = new HashMap<>(entries);
        unloadable.put("tables/rating.tsv", "no rating\n".getBytes(UTF_8));
        Path bad = Zips.write(folder.resolve("bad.zip"), unloadable);

        Commands.Result embedded = restore(bad, Map.of());
        assertThat(embedded.exitCode()).isEqualTo(2);
        assertThat(embedded.err()).contains("Nothing was restored");
        assertThat(folder.resolve("data")).doesNotExist();

        Map<String, String> external = Map.of("VERGENCE_DATABASE_URL", server.newDatabase());
        assertThat(restore(bad, external).err()).contains("No rows were restored", "empty tables");
        Commands.Result served = Commands.runWith(external, "serve", "--port", 0, "--data-dir", folder.resolve("data"));
        assertThat(served.exitCode()).isEqualTo(2);
        assertThat(served.err()).contains("has not finished");

        // A backup copies every table in the schema, so one that someone has added must not stop its restore.
        entries.put("tables/notes.tsv", "mine\n".getBytes(UTF_8));
        entries.computeIfPresent(
                "backup.json",
                (name, json) -> new String(json, UTF_8)
                        .replace("\"tables\":[", "\"tables\":[{\"name\":\"notes\",\"columns\":[\"text\"],\"rows\":1},")
                        .replace("\"sequences\":[", "\"sequences\":[{\"name\":\"notes_id_seq\",\"value\":1},")
                        .getBytes(UTF_8));
        Commands.Result retried = restore(Zips.write(folder.resolve("good.zip"), entries), external);
        assertSucceeded(retried);
        assertThat(retried.err()).contains("tables/notes.tsv");
        assertThat(folder.resolve("data")).isDirectoryNotContaining("glob:**/restor{ing,e-unfinished}");
    }

    @Test
    void aBackupThatIsCutShortIsRefusedBeforeAnythingIsMade() throws IOException {
        byte[] whole = Files.readAllBytes(BackupFixture.FOLDER.resolve("0.1.0/backup.zip"));
        Commands.Result result =
                restore(Files.write(folder.resolve("cut.zip"), Arrays.copyOf(whole, whole.length / 2)), Map.of());

        assertThat(result.exitCode()).isEqualTo(2);
        assertThat(result.err()).contains("cut.zip is not a whole backup");
        assertThat(folder.resolve("data")).doesNotExist();
    }

    private Commands.Result restore(Path backup, Map<String, String> environment) {
        return Commands.runWith(environment, "restore", backup, "--data-dir", folder.resolve("data"));
    }

    private static void assertSucceeded(Commands.Result result) {
        assertThat(result.exitCode()).as(result.err()).isZero();
    }
}

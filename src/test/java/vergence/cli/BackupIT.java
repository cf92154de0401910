package vergence.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import vergence.panel.ScriptedParticipant;
import vergence.testing.Commands;
import vergence.testing.Researcher;
import vergence.testing.Server;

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
        assertSucceeded(Commands.run("backup", "--out", backup, "--data-dir", server.dataDir()));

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
        ProcessBuilder command = Commands.builder(List.of(), "restore", backup, "--data-dir", folder.resolve("data"));
        command.environment().putAll(environment);
        return Commands.run(command);
    }

    private static void assertSucceeded(Commands.Result result) {
        assertThat(result.exitCode()).as(result.err()).isZero();
    }
}

package vergence.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import vergence.panel.ScriptedParticipant;
import vergence.testing.Commands;
import vergence.testing.Researcher;
import vergence.testing.Server;
import vergence.video.Clips;
import vergence.video.Layout;

/** Writes a release's backup, and beside it what that release exported, for every later one to be held to. */
final class BackupFixture {
    static final Path FOLDER = Path.of("src/test/resources/backups");

    private static final String STUDY = """
            title: Backup fixture (simulated ratings)
            size: {width: 192, height: 128}
            checks: off
            attention: off
            sources:
              - {name: uploaded, file: clip.y4m, layout: side-by-side, tags: {kind: upload}}
              - {name: practice, scene: meadow, duration: 0.08, training: true}
            """;

    private BackupFixture() {}

    /** Takes the release's version as its argument. */
    public static void main(String[] args) throws IOException {
        Path folder = Files.createDirectory(Files.createDirectories(FOLDER).resolve(args[0]));
        try (Server server = Server.start(Map.of())) {
            Researcher researcher = server.researcher();
            String slug = researcher.create(STUDY);
            researcher.upload(
                    slug,
                    "clip.y4m",
                    Clips.packed(Files.createTempDirectory("fixture"), "clip", Layout.SIDE_BY_SIDE, 2)
                            .file());
            researcher.awaitEncoding(slug);
            researcher.request().post("/api/studies/{slug}/open", slug).then().statusCode(200);
            researcher
                    .request()
                    .put(
                            "/api/studies/{slug}/members/{name}",
                            slug,
                            researcher.colleague().name())
                    .then()
                    .statusCode(204);
            new ScriptedParticipant(server, slug).begin().rateUntil(13);
            new ScriptedParticipant(server, slug).begin().rateUntil(13);
            ScriptedParticipant unfinished = new ScriptedParticipant(server, slug).begin();
            unfinished.rateUntil(5);

            Files.writeString(folder.resolve("unfinished-session.txt"), unfinished.path());
            for (String file : new String[] {"ratings.csv", "study.yaml"}) {
                Files.write(
                        folder.resolve(file),
                        researcher
                                .request()
                                .get("/api/studies/" + slug + "/" + file)
                                .asByteArray());
            }
            System.out.println(
                    Commands.run("backup", "--out", folder.resolve("backup.zip"), "--data-dir", server.dataDir()));
        }
    }
}

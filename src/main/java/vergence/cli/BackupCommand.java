package vergence.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import vergence.platform.Installation;
import vergence.platform.backup.Backup;

@Command(
        name = "backup",
        description = "Write the database and the media to one zip. The server may be running.",
        exitCodeListHeading = "%nExit codes:%n",
        exitCodeList = {
            "0:The backup is whole.",
            "1:If the zip exists, it lacks only the media files that are named.",
            "2:Nothing was written."
        },
        footer = "%nExample:%n  vergence backup --out monday.zip")
final class BackupCommand implements Callable<Integer> {
    @Option(names = "--out", required = true, paramLabel = "FILE", description = "The zip to write.")
    private Path out;

    @Mixin
    private DataDirOption dataDir;

    @Mixin
    private OutputFormat format;

    @Override
    public Integer call() throws IOException, SQLException {
        ProgressLines progress = new ProgressLines();
        try (Installation installation = Installation.open(dataDir.path)) {
            Backup.Contents contents =
                    Backup.write(installation, out, share -> progress.report("Copying media", share));
            print(contents, "Wrote", out, format);
            if (!contents.missingMedia().isEmpty()) {
                LostMedia lost = LostMedia.describe(installation, contents.missingMedia());
                lost.warn(
                        "These media files are damaged or missing, so the backup lacks them. All else in it restores.");
                lost.queueRepairs(installation);
                return 1;
            }
        }
        return 0;
    }

    static void print(Backup.Contents contents, String verb, Path where, OutputFormat format) {
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("rows", contents.rows())
                .put("media_files", contents.mediaFiles());
        ArrayNode missing = json.putArray("missing_media");
        contents.missingMedia().forEach(missing::add);
        System.out.println(
                format.json()
                        ? json
                        : verb + " " + where + ": " + contents.rows() + " rows and " + contents.mediaFiles()
                                + " media files.");
    }
}

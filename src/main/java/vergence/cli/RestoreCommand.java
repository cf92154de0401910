package vergence.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import vergence.platform.Installation;
import vergence.platform.backup.Restore;

@Command(
        name = "restore",
        description =
                "Load a backup into a new installation: embedded, or the empty database in VERGENCE_DATABASE_URL.",
        footer = "%nExample:%n  vergence restore monday.zip --data-dir restored")
final class RestoreCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", description = "A zip written by 'vergence backup'.")
    private Path file;

    @Mixin
    private DataDirOption dataDir;

    @Mixin
    private OutputFormat format;

    @Override
    public Integer call() throws IOException, SQLException {
        ProgressLines progress = new ProgressLines();
        try (Restore backup = new Restore(file);
                Installation installation = Installation.claim(dataDir.path)) {
            BackupCommand.print(
                    backup.into(installation, share -> progress.report("Restoring media", share)),
                    "Restored",
                    dataDir.path,
                    format);
        }
        return 0;
    }
}

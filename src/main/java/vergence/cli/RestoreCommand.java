package vergence.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import vergence.platform.DurableFiles;
import vergence.platform.Installation;
import vergence.platform.Problem;
import vergence.platform.backup.Backup;
import vergence.platform.backup.Restore;
import vergence.platform.backup.UnfinishedRestore;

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
        try (Restore backup = new Restore(file)) {
            boolean newFolder = UnfinishedRestore.markNew(dataDir.path, file);
            ProgressLines progress = new ProgressLines();
            try (Installation installation = Installation.claim(dataDir.path)) {
                report(
                        backup,
                        backup.into(installation, share -> progress.report("Restoring media", share)),
                        installation);
            } catch (IOException | SQLException | RuntimeException e) {
                if (backup.stage() == Restore.Stage.DONE) {
                    throw e;
                }
                String cause =
                        UnforeseenFailure.explain("The restore failed", e).getMessage();
                throw Problem.unavailable(cause + clearUp(backup.stage() == Restore.Stage.BEGUN, newFolder));
            }
        }
        return 0;
    }

    private void report(Restore backup, Backup.Contents contents, Installation installation) throws SQLException {
        BackupCommand.print(contents, "Restored", dataDir.path, format);
        if (!contents.missingMedia().isEmpty()) {
            LostMedia.describe(installation, contents.missingMedia())
                    .warn("The backup has no whole copy of these media files. All else was restored.");
        }
        if (!backup.foreignTables().isEmpty()) {
            System.err.println("These tables are not Vergence's, and were left in the zip: "
                    + String.join(", ", backup.foreignTables()));
        }
    }

    /** Removes what only this restore has made, and returns the words for whatever stays. */
    private String clearUp(boolean begun, boolean newFolder) throws IOException {
        if (newFolder && (!begun || Installation.selfContained())) {
            DurableFiles.deleteTree(dataDir.path);
            return begun ? "\nNothing was restored, and " + dataDir.path + " was removed again." : "";
        }
        return begun
                ? "\nNo rows were restored. The database may be left with empty tables, and the media store with some"
                        + " of the files. Restore into " + dataDir.path + " again: no server starts there until then."
                : "";
    }
}

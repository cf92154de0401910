package vergence.platform.backup;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import vergence.platform.Problem;

/** The mark on a data directory from the first change that a restore makes until its last. It outlasts a kill. */
public final class UnfinishedRestore {
    private static final String FILE = "restore-unfinished";

    private UnfinishedRestore() {}

    /** Makes the folder with the mark in it, since starting its database takes a while. False if it was there already. */
    public static boolean markNew(Path dataDirectory, Path backup) throws IOException {
        if (!Files.notExists(dataDirectory, LinkOption.NOFOLLOW_LINKS)) {
            return false;
        }
        Files.setPosixFilePermissions(
                Files.createDirectories(dataDirectory), PosixFilePermissions.fromString("rwx------"));
        mark(dataDirectory, backup);
        return true;
    }

    static void mark(Path dataDirectory, Path backup) throws IOException {
        Files.writeString(dataDirectory.resolve(FILE), backup.toAbsolutePath() + "\n");
    }

    static void unmark(Path dataDirectory) throws IOException {
        Files.deleteIfExists(dataDirectory.resolve(FILE));
    }

    /** A server would start empty there, and its first account would then keep the backup out. */
    public static void refuse(Path dataDirectory) {
        if (Files.exists(dataDirectory.resolve(FILE))) {
            throw Problem.conflict("A restore into " + dataDirectory + " has not finished. Run 'vergence restore' there"
                    + " again or, to start without the backup, delete " + dataDirectory.resolve(FILE) + ".");
        }
    }
}

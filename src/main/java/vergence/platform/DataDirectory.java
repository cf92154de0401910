package vergence.platform;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;

/** The folder that holds an installation, claimed by one server at a time. */
final class DataDirectory implements AutoCloseable {
    private static final int TOKEN_LENGTH = 40;

    private final Path path;
    private final FileChannel lock;

    private DataDirectory(Path path, FileChannel lock) {
        this.path = path;
        this.lock = lock;
    }

    static DataDirectory claim(Path folder) {
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
                Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
            }
            FileChannel lock =
                    FileChannel.open(folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (lock.tryLock() == null) {
                lock.close();
                throw Problem.conflict("Another Vergence server is using " + folder
                        + ". Stop it, or choose another folder with --data-dir.");
            }
            return new DataDirectory(folder.toRealPath(), lock);
        } catch (IOException e) {
            throw Problem.invalid("Cannot use " + folder + " as the data directory: " + reason(e)
                    + ". Choose a folder that this user may write to with --data-dir.");
        }
    }

    private static String reason(IOException failure) {
        if (failure instanceof AccessDeniedException) {
            return "permission denied for " + failure.getMessage();
        }
        return failure instanceof FileAlreadyExistsException
                ? failure.getMessage() + " is a file"
                : String.valueOf(failure.getMessage());
    }

    Path path() {
        return path;
    }

    /** The random word kept in the file, which is generated on first use. */
    static String token(Path file) throws IOException {
        if (!Files.exists(file)) {
            DurableFiles.writeSecret(file, Secrets.token(TOKEN_LENGTH));
        }
        return Files.readString(file).strip();
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }
}

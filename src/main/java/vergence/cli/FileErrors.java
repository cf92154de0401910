package vergence.cli;

import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;

/** Words for file errors, whose own message is often just the path. */
final class FileErrors {
    private FileErrors() {}

    static String describe(Exception failure) {
        Throwable cause =
                failure instanceof UncheckedIOException && failure.getCause() != null ? failure.getCause() : failure;
        if (cause instanceof NoSuchFileException) {
            return cause.getMessage() + ": there is no such file.";
        }
        if (cause instanceof AccessDeniedException) {
            return cause.getMessage() + ": permission denied.";
        }
        if (cause instanceof FileAlreadyExistsException) {
            return cause.getMessage() + ": a file is in the way.";
        }
        return String.valueOf(cause.getMessage());
    }
}

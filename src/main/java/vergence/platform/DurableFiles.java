package vergence.platform;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.Objects;
import java.util.stream.Stream;

/** File operations that leave either the old state or the whole new one after a crash. */
public final class DurableFiles {
    private DurableFiles() {}

    /** Both paths must be on one file system. */
    public static void move(Path from, Path to) throws IOException {
        Path folder = Objects.requireNonNull(to.toAbsolutePath().getParent());
        Files.createDirectories(folder);
        sync(from);
        Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
        sync(folder);
    }

    /** The file is readable by its owner alone. */
    static void writeSecret(Path file, String text) throws IOException {
        Path draft = Files.createTempFile(file.toAbsolutePath().getParent(), "draft", null);
        move(Files.writeString(draft, text), file);
    }

    public static void deleteTree(Path root) throws IOException {
        if (!Files.exists(root)) {
            return;
        }
        try (Stream<Path> paths = Files.walk(root)) {
            for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                Files.deleteIfExists(path);
            }
        }
    }

    private static void sync(Path path) throws IOException {
        try (FileChannel channel = FileChannel.open(path, StandardOpenOption.READ)) {
            channel.force(true);
        }
    }
}

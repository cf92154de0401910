package vergence.platform.backup;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.output.CloseShieldOutputStream;
import vergence.platform.DurableFiles;

/**
 * The hidden file that a backup is written to before it gets its name. Its writer holds a lock on it, which ends with
 * the process, so a later backup can tell an abandoned one from one under way. A link of the same name in the data
 * directory leads that backup to it, even if it writes to another folder.
 */
final class BackupDraft implements AutoCloseable {
    private static final String NAME = "\\.backup\\d+\\.tmp";
    private static final String LINKS = "backups-under-way";

    private final Path file;
    private final Path link;
    private final FileChannel channel;

    private BackupDraft(Path file, Path dataDirectory) throws IOException {
        this.file = file;
        this.link = dataDirectory.resolve(LINKS).resolve(String.valueOf(file.getFileName()));
        this.channel = FileChannel.open(file, StandardOpenOption.WRITE);
    }

    static BackupDraft begin(Path folder, Path dataDirectory) throws IOException {
        // Readable by its owner alone, as it holds password hashes and participants' ids.
        Path file = Files.createTempFile(folder, ".backup", null);
        file.toFile().deleteOnExit();
        BackupDraft draft = new BackupDraft(file, dataDirectory);
        try {
            draft.channel.lock();
            Files.createDirectories(dataDirectory.resolve(LINKS));
            Files.createSymbolicLink(draft.link, file);
        } catch (IOException e) {
            // Neither a share without locks nor a full data directory may keep anyone from a backup.
        }
        return draft;
    }

    static void deleteAbandoned(Path folder, Path dataDirectory) {
        for (Path draft : draftsIn(folder)) {
            deleteIfAbandoned(draft);
        }
        for (Path link : draftsIn(dataDirectory.resolve(LINKS))) {
            try {
                Path draft = Files.readSymbolicLink(link);
                if (draft.endsWith(String.valueOf(link.getFileName())) && deleteIfAbandoned(draft)) {
                    Files.deleteIfExists(link);
                }
            } catch (IOException e) {
                // Another backup has just removed it.
            }
        }
    }

    private static List<Path> draftsIn(Path folder) {
        List<Path> drafts = new ArrayList<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(
                folder, each -> String.valueOf(each.getFileName()).matches(NAME))) {
            files.forEach(drafts::add);
        } catch (IOException e) {
            // There is no such folder yet, or it may be written to but not listed.
        }
        return drafts;
    }

    /** Returns whether it is gone. */
    private static boolean deleteIfAbandoned(Path draft) {
        try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS)) {
            return channel.tryLock() != null && Files.deleteIfExists(draft);
        } catch (NoSuchFileException e) {
            return true;
        } catch (IOException | OverlappingFileLockException notOurs) {
            return false;
        }
    }

    /** Closing it keeps the lock. */
    OutputStream content() {
        return CloseShieldOutputStream.wrap(Channels.newOutputStream(channel));
    }

    void finish(Path out) throws IOException {
        DurableFiles.move(file, out);
    }

    @Override
    public void close() throws IOException {
        channel.close();
        Files.deleteIfExists(file);
        if (Files.isSymbolicLink(link)) {
            Files.deleteIfExists(link);
        }
    }
}

package vergence.platform;

import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.atomic.AtomicReference;

/** Files that arrive in pieces. What has arrived outlasts a broken connection and a restart. */
@Singleton
public class PartialUploads {
    public static final long MAX_BYTES = 64L << 30;

    /** Left free so that an upload cannot take the space that the database needs for ratings. */
    private static final long RESERVE_BYTES = 256L << 20;

    private static final int BUFFER_BYTES = 256 * 1024;

    /** A whole file, now in the media store. */
    public record Stored(String media, long bytes) {}

    private final Path folder;
    private final MediaStore media;

    /** The request that may write each file. A dead connection can linger, so the newest one takes over. */
    private final ConcurrentMap<Path, AtomicReference<InputStream>> writers = new ConcurrentHashMap<>();

    PartialUploads(Settings settings, MediaStore media) throws IOException {
        this.folder = Files.createDirectories(settings.dataDir().resolve("uploads"));
        this.media = media;
    }

    public long received(String key) throws IOException {
        return Files.exists(file(key)) ? Files.size(file(key)) : 0;
    }

    /** Writes a piece, and returns the file if that completed it. */
    public Optional<Stored> append(String key, ByteRange range, InputStream piece) throws IOException {
        refuseIfTooLarge(range);
        Path file = file(key);
        AtomicReference<InputStream> writer = writers.computeIfAbsent(file, ignored -> new AtomicReference<>());
        try (FileChannel channel = takeOver(key, writer, range.start(), piece)) {
            long end = copy(piece, channel, writer, range);
            channel.force(false);
            if (range.total().isPresent() && end < range.total().getAsLong()) {
                return Optional.empty();
            }
            synchronized (writer) {
                requireTurn(writer, piece);
                Stored stored = new Stored(media.put(file), end);
                writers.remove(file);
                return Optional.of(stored);
            }
        }
    }

    void deleteUntouchedSince(Instant limit) throws IOException {
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
            for (Path file : files) {
                if (Files.getLastModifiedTime(file).toInstant().isBefore(limit)) {
                    Files.delete(file);
                    writers.remove(file);
                }
            }
        }
    }

    private void refuseIfTooLarge(ByteRange range) throws IOException {
        long total = range.total().orElse(0);
        if (total > MAX_BYTES) {
            throw Problem.tooLarge("The file is larger than 64 GiB. Cut out the part that the study needs.");
        }
        long free = Files.getFileStore(folder).getUsableSpace() - RESERVE_BYTES;
        if (total - range.start() > free) {
            throw Problem.tooLarge(
                    "The server's disk has room for only " + Math.max(0, free / 1_000_000) + " MB more.");
        }
    }

    private FileChannel takeOver(String key, AtomicReference<InputStream> writer, long start, InputStream piece)
            throws IOException {
        synchronized (writer) {
            if (start > received(key)) {
                throw Problem.conflict("Only " + received(key) + " bytes have arrived. Continue from there.");
            }
            writer.set(piece);
            return FileChannel.open(file(key), StandardOpenOption.CREATE, StandardOpenOption.WRITE)
                    .truncate(start)
                    .position(start);
        }
    }

    private static long copy(
            InputStream piece, FileChannel channel, AtomicReference<InputStream> writer, ByteRange range)
            throws IOException {
        byte[] buffer = new byte[BUFFER_BYTES];
        for (int count = read(piece, buffer); count >= 0; count = read(piece, buffer)) {
            if (channel.position() + count > range.total().orElse(MAX_BYTES)) {
                throw Problem.invalid("More bytes were sent than the file was said to hold.");
            }
            synchronized (writer) {
                requireTurn(writer, piece);
                ByteBuffer bytes = ByteBuffer.wrap(buffer, 0, count);
                while (bytes.hasRemaining()) {
                    channel.write(bytes);
                }
            }
        }
        return channel.position();
    }

    private static int read(InputStream piece, byte[] buffer) {
        try {
            return piece.read(buffer);
        } catch (IOException e) {
            throw Problem.invalid("The upload broke off. What arrived is kept, so it can be continued.");
        }
    }

    private static void requireTurn(AtomicReference<InputStream> writer, InputStream piece) {
        if (!piece.equals(writer.get())) {
            throw Problem.conflict("A newer upload of the same file has taken over.");
        }
    }

    private Path file(String key) {
        return folder.resolve(Hashes.of(key));
    }
}

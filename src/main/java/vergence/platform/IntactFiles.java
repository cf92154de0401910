package vergence.platform;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.Optional;
import java.util.function.BiConsumer;

/** Hands out only files that match their checksums. Each is read once, and again when its size or date changes. */
final class IntactFiles {
    private record Stamp(long bytes, FileTime modified) {}

    private static final int REMEMBERED = 50_000;

    /** So that a crowd asking for one damaged file does not have it read, or downloaded, for each of them. */
    private static final Duration DAMAGE_STANDS = Duration.ofSeconds(2);

    private final Cache<String, Stamp> intact =
            Caffeine.newBuilder().maximumSize(REMEMBERED).build();
    private final Cache<String, Damage> damaged =
            Caffeine.newBuilder().expireAfterWrite(DAMAGE_STANDS).build();

    /** One for each file, since reading an upload can take minutes. */
    private final LoadingCache<String, Object> locks =
            Caffeine.newBuilder().weakValues().build(id -> new Object());

    private final MediaFiles files;
    private final BiConsumer<String, Damage> onDamage;

    IntactFiles(MediaFiles files, BiConsumer<String, Damage> onDamage) {
        this.files = files;
        this.onDamage = onDamage;
    }

    Path file(String id) {
        try {
            synchronized (locks.get(id)) {
                return read(id);
            }
        } catch (DamagedMediaException e) {
            if (damaged.asMap().putIfAbsent(id, e.damage()) == null) {
                onDamage.accept(id, e.damage());
            }
            throw e;
        }
    }

    private Path read(String id) {
        Damage known = damaged.getIfPresent(id);
        if (known != null) {
            throw new DamagedMediaException(id, known);
        }
        Path file = files.file(id);
        // Taken before reading, so that a change meanwhile is seen the next time.
        Optional<Stamp> stamp = stamp(file);
        if (stamp.isEmpty() || !stamp.get().equals(intact.getIfPresent(id))) {
            files.intactFile(id);
            stamp.ifPresent(checked -> intact.put(id, checked));
        }
        return file;
    }

    /** The next use reads the whole file. */
    void forget(String id) {
        intact.invalidate(id);
        damaged.invalidate(id);
    }

    private static Optional<Stamp> stamp(Path file) {
        try {
            BasicFileAttributes facts = Files.readAttributes(file, BasicFileAttributes.class);
            return Optional.of(new Stamp(facts.size(), facts.lastModifiedTime()));
        } catch (IOException e) {
            return Optional.empty();
        }
    }
}

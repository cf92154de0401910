package vergence.panel;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.inject.Singleton;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import vergence.platform.MediaStore;
import vergence.platform.Problem;

/** Finds the files of a trial that its participant may have, and remembers them for the downloads that follow. */
@Singleton
class ClipFiles {
    record ViewFile(Path file, long bytes, String frameIndex) {
        /** All that can be told without reading it. {@link ClipFiles#find} goes by the checksum. */
        boolean hasItsLength() {
            return file.toFile().length() == bytes;
        }
    }

    record Pair(ViewFile left, ViewFile right, boolean replay) {
        ViewFile of(String eye) {
            return eye.equals("left") ? left : right;
        }
    }

    private record Stored(long bytes, String frameIndex) {}

    /** So long can someone still fetch a clip after being erased. It is far too short to join again and find another. */
    private static final Duration LEAVE_LASTS = Duration.ofSeconds(5);

    private static final long INDEX_BYTES = 32 << 20;

    private final Cache<TrialStore.Address, Pair> recent = Caffeine.newBuilder()
            .expireAfterWrite(LEAVE_LASTS)
            .executor(Runnable::run)
            .build();

    /** By the file's checksum, since any node can give a damaged view another file. */
    private final Cache<String, Stored> views = Caffeine.newBuilder()
            .maximumWeight(INDEX_BYTES)
            .<String, Stored>weigher((key, view) -> view.frameIndex().length())
            .executor(Runnable::run)
            .build();

    private final PlainSql sql;
    private final TrialClips clips;
    private final MediaStore media;

    ClipFiles(PlainSql sql, TrialClips clips, MediaStore media) {
        this.sql = sql;
        this.clips = clips;
        this.media = media;
    }

    /** Never blocks. Always empty for a clip that plays once, which must be refused as soon as it has. */
    Optional<Pair> justFound(TrialStore.Address trial) {
        return Optional.ofNullable(recent.getIfPresent(trial));
    }

    Pair find(TrialStore.Address trial) {
        TrialClips.Granted granted = clips.grant(trial.link(), trial.position());
        Pair pair = new Pair(
                file(granted.left(), granted.leftMedia()),
                file(granted.right(), granted.rightMedia()),
                granted.replay());
        if (pair.replay()) {
            recent.put(trial, pair);
        }
        return pair;
    }

    static Problem replaced() {
        return Problem.unavailable("This clip has just been encoded again. Load it once more.");
    }

    private ViewFile file(String recipe, String id) {
        Stored view = views.get(
                id,
                absent -> sql.first(
                                "select bytes, frame_index from encoded_view where recipe = ? and media = ?",
                                row -> new Stored(row.getLong(1), row.getString(2)),
                                recipe,
                                id)
                        .orElseThrow(ClipFiles::replaced));
        return new ViewFile(media.file(id), view.bytes(), view.frameIndex());
    }
}

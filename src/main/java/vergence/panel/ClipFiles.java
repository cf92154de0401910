package vergence.panel;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.inject.Singleton;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import vergence.platform.MediaStore;

/** Finds the files of a trial that its participant may have, and remembers them for the downloads that follow. */
@Singleton
class ClipFiles {
    record ViewFile(Path file, String frameIndex) {}

    record Pair(ViewFile left, ViewFile right, boolean replay) {}

    /** Opening a study freezes its views, whereas a recipe alone may be deleted and encoded again. */
    private record ViewKey(long study, String recipe) {}

    private record Stored(String media, String frameIndex) {}

    /** So long can someone still fetch a clip after being erased. It is far too short to join again and find another. */
    private static final Duration LEAVE_LASTS = Duration.ofSeconds(5);

    private static final long INDEX_BYTES = 32 << 20;

    private final Cache<TrialStore.Address, Pair> recent = Caffeine.newBuilder()
            .expireAfterWrite(LEAVE_LASTS)
            .executor(Runnable::run)
            .build();
    private final Cache<ViewKey, Stored> views = Caffeine.newBuilder()
            .maximumWeight(INDEX_BYTES)
            .<ViewKey, Stored>weigher((key, view) -> view.frameIndex().length())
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
                file(new ViewKey(granted.study(), granted.left())),
                file(new ViewKey(granted.study(), granted.right())),
                granted.replay());
        if (pair.replay()) {
            recent.put(trial, pair);
        }
        return pair;
    }

    private ViewFile file(ViewKey key) {
        Stored view = views.get(
                key,
                absent -> sql.first(
                                "select media, frame_index from encoded_view where recipe = ?",
                                row -> new Stored(row.getString(1), row.getString(2)),
                                key.recipe())
                        .orElseThrow());
        return new ViewFile(media.file(view.media()), view.frameIndex());
    }
}

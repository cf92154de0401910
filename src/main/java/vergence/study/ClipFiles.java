package vergence.study;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import vergence.platform.MediaStore;
import vergence.video.Footage;

/** Finds the uploads behind a study's clips. */
@ApplicationScoped
public class ClipFiles {
    private final MediaStore media;

    ClipFiles(MediaStore media) {
        this.media = media;
    }

    /** Empty while a file is missing. The paths are named by content, so equal footage means equal pictures. */
    public Optional<Footage> footage(Study study, Clip clip) {
        Map<String, String> files = UploadedFile.mediaByPath(study.id);
        if (!clip.hasFootage() || !files.keySet().containsAll(clip.paths())) {
            return Optional.empty();
        }
        return Optional.of(clip.footage(path -> media.file(Objects.requireNonNull(files.get(path)))));
    }
}

package vergence.study;

import java.util.Map;

/** Tells what a study's files hold without fetching them. */
public final class ClipContents {
    private ClipContents() {}

    /** The SHA-256 of each uploaded file, by its path in the study file. */
    public static Map<String, String> of(Study study) {
        return UploadedFile.mediaByPath(study.id);
    }
}

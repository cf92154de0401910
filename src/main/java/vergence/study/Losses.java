package vergence.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import vergence.platform.Hashes;

/**
 * The sources, uploads and alignments that a change to a draft would remove.
 *
 * @param fingerprint covers their content too, so that it does not pass for another file of the same name
 */
record Losses(List<String> names, String fingerprint) {
    /** @param keptPaths the uploads that outlast the change */
    static Losses of(Study study, Design after, Set<String> keptPaths) {
        Design before = study.design();
        List<String> names = new ArrayList<>();
        List<String> contents = new ArrayList<>();
        for (Source source : before.sources()) {
            if (after.source(source.name()).isEmpty()) {
                names.add("the source " + source.name());
            }
        }
        Map<String, String> uploads = new TreeMap<>(UploadedFile.mediaByPath(study.id));
        uploads.keySet().removeAll(keptPaths);
        uploads.forEach((path, media) -> {
            names.add("the uploaded file " + path);
            contents.add(media);
        });
        for (ClipRef old : before.clips()) {
            if (old.clip().alignment() != null && !staysAligned(old, before, after)) {
                names.add("the alignment of " + old.source()
                        + (old.condition() == null ? "" : " for " + old.condition()));
                contents.add(String.valueOf(old.clip().alignment()));
            }
        }
        return new Losses(List.copyOf(names), Hashes.of(List.of(names, contents).toString()));
    }

    /** A clip whose source or condition is renamed turns up in a new place, with the same files. */
    private static boolean staysAligned(ClipRef old, Design before, Design after) {
        return after.clips().stream()
                .filter(each -> each.clip().alignment() != null
                        && each.clip().paths().equals(old.clip().paths()))
                .anyMatch(each -> each.inPlaceOf(old) || before.clips().stream().noneMatch(each::inPlaceOf));
    }
}

package vergence.study;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import vergence.platform.Hashes;
import vergence.platform.Jobs;
import vergence.study.InspectionReport.State;

/** Keeps an inspection for each uploaded stereo clip of a study. Rendered scenes and 2D clips need none. */
@ApplicationScoped
public class Inspections {
    private final Jobs jobs;

    /** The columns of that name in {@link Inspection}. Clips with equal keys share one inspection. */
    record Key(String clip, String alignment) {
        static Optional<Key> of(Clip clip, Map<String, String> media) {
            if (!media.keySet().containsAll(clip.paths())) {
                return Optional.empty();
            }
            // By content and not by place, so that the key outlasts a move of the data directory.
            List<String> files = clip.paths().stream().map(media::get).toList();
            String read =
                    Inspection.toJson(Arrays.asList(files, clip.layout(), clip.swapEyes(), clip.raw(), clip.trim()));
            return Optional.of(new Key(Hashes.of(read), Inspection.toJson(clip.alignment())));
        }

        boolean names(Inspection inspection) {
            return clip.equals(inspection.clip) && alignment.equals(inspection.alignment);
        }
    }

    Inspections(Jobs jobs) {
        this.jobs = jobs;
    }

    /** A pilot has the clips of its study, and shows that study's inspections. */
    public List<InspectionReport> of(Study study) {
        Map<String, String> media = UploadedFile.mediaByPath(study.id);
        List<Inspection> rows = Inspection.list("studyId", owner(study));
        List<InspectionReport> reports = new ArrayList<>();
        for (ClipRef ref : stereoClips(study)) {
            Optional<Key> key = Key.of(ref.clip(), media);
            if (key.isEmpty()) {
                reports.add(new InspectionReport(ref, State.WAITING_FOR_FILES, null, null, null));
            } else {
                rows.stream().filter(key.get()::names).forEach(row -> reports.add(report(ref, row)));
            }
        }
        return reports;
    }

    private static InspectionReport report(ClipRef ref, Inspection row) {
        State state = row.message != null ? State.FAILED : row.done ? State.READY : State.INSPECTING;
        return new InspectionReport(ref, state, row.id, row.readFindings(), row.message);
    }

    /** The PNG file from before or after alignment. */
    public Optional<byte[]> anaglyph(Study study, UUID id, boolean after) {
        return Inspection.<Inspection>find("id = ?1 and studyId = ?2", id, owner(study))
                .firstResultOptional()
                .map(row -> after ? row.afterPng : row.beforePng);
    }

    private static long owner(Study study) {
        return study.pilotOf == null ? study.id : study.pilotOf;
    }

    static List<ClipRef> stereoClips(Study study) {
        return study.design().clips().stream()
                .filter(ref -> !ref.clip().paths().isEmpty() && !ref.clip().mono())
                .toList();
    }

    /** Any change also gives a failed inspection another try, as the fault may have lain with the server. */
    void follow(@Observes ClipsChanged change) {
        Study study = change.study();
        if (study.pilot) {
            return;
        }
        Map<String, String> media = UploadedFile.mediaByPath(study.id);
        List<Key> wanted = stereoClips(study).stream()
                .flatMap(ref -> Key.of(ref.clip(), media).stream())
                .distinct()
                .toList();
        List<Inspection> earlier = Inspection.list("studyId", study.id);
        List<Inspection> kept = new ArrayList<>();
        for (Inspection row : earlier) {
            if (row.message == null && wanted.stream().anyMatch(key -> key.names(row))) {
                kept.add(row);
            } else {
                Inspection.delete("id", row.id);
            }
        }
        wanted.stream().filter(key -> kept.stream().noneMatch(key::names)).forEach(key -> begin(study, key, earlier));
    }

    private void begin(Study study, Key key, List<Inspection> earlier) {
        var row = new Inspection();
        row.id = UUID.randomUUID();
        row.studyId = study.id;
        row.clip = key.clip();
        row.alignment = key.alignment();
        for (Inspection other : earlier) {
            if (other.clip.equals(row.clip) && other.findings != null) {
                row.findings = other.findings;
            }
        }
        row.persist();
        InspectionJob.enqueue(jobs, row.id);
    }
}

package vergence.study;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.enterprise.context.ApplicationScoped;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import vergence.platform.DamageRegister;
import vergence.platform.DamagedMediaException;
import vergence.platform.MediaStore;
import vergence.platform.Problem;

/** Checks a study's files against their checksums, and says what is known of their damage. */
@ApplicationScoped
public class MediaChecks {
    /**
     * A study's views, ready to be copied out.
     *
     * @param whole by SHA-256
     * @param lost those that are damaged and cannot be encoded again
     */
    public record Exportable(Map<String, Path> whole, List<DamagedFile> lost) {}

    /** One stimulus's use of a view. */
    record Showing(String media, String source, String stimulus) {}

    private final MediaStore media;
    private final DamageRegister register;

    MediaChecks(MediaStore media, DamageRegister register) {
        this.media = media;
        this.register = register;
    }

    /** What is known already. It reads no file. */
    public List<DamagedFile> damaged(Study study) {
        Map<String, DamageRegister.Finding> findings = register.all();
        if (findings.isEmpty()) {
            return List.of();
        }
        List<DamagedFile> damaged = new ArrayList<>();
        for (UploadedFile upload : UploadedFile.of(study)) {
            DamageRegister.Finding finding = findings.get(upload.media);
            if (finding != null) {
                damaged.add(new DamagedFile(upload.media, finding.damage(), upload.path, List.of(), finding.failure()));
            }
        }
        stimuliByView(study).forEach((id, stimuli) -> {
            DamageRegister.Finding finding = findings.get(id);
            if (finding != null) {
                damaged.add(new DamagedFile(id, finding.damage(), null, stimuli, finding.failure()));
            }
        });
        return damaged;
    }

    /** The damaged views of each source that has any. */
    Map<String, List<DamagedFile>> damagedViews(Study study) {
        Map<String, DamagedFile> views = damaged(study).stream()
                .filter(file -> file.path() == null)
                .collect(Collectors.toMap(DamagedFile::sha256, file -> file));
        return views.isEmpty()
                ? Map.of()
                : showings(study).stream()
                        .filter(showing -> views.containsKey(showing.media()))
                        .collect(Collectors.groupingBy(
                                Showing::source,
                                Collectors.mapping(showing -> views.get(showing.media()), Collectors.toList())));
    }

    /** Oldest first. */
    public List<ViewReplacement> replacements(Study study) {
        return ViewReplacement.list("studyId = ?1 order by id", study.id);
    }

    /**
     * Reads every view from the store, and tries failed repairs again. Uploads can be far larger and participants need
     * none, so a worker reads those. No study's lock may be held meanwhile.
     *
     * @return the views that are damaged
     */
    public List<DamagedFile> verify(Study study) {
        Map<String, List<String>> views = QuarkusTransaction.joiningExisting().call(() -> stimuliByView(study));
        List<DamagedFile> damaged = new ArrayList<>();
        try {
            for (Map.Entry<String, List<String>> view : views.entrySet()) {
                media.verify(view.getKey())
                        .ifPresent(damage ->
                                damaged.add(new DamagedFile(view.getKey(), damage, null, view.getValue(), null)));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        QuarkusTransaction.requiringNew().run(() -> {
            register.retry(damaged.stream().map(DamagedFile::sha256).toList());
            UploadedFile.mediaByPath(study.id).values().stream().distinct().forEach(register::queue);
        });
        return damaged;
    }

    /** As {@link #verify}, before participants are let in. */
    void requireWholeViews(Study study) {
        List<DamagedFile> damaged = verify(study);
        if (!damaged.isEmpty()) {
            throw Problem.conflict(
                    "The study cannot open yet. " + describe(damaged) + " The study's overview shows the repair.");
        }
    }

    /** Reads each of the views, given by their SHA-256. It refuses while waiting would still bring one back. */
    public Exportable export(Study study, Collection<String> views) {
        Map<String, Path> whole = new LinkedHashMap<>();
        for (String id : views) {
            try {
                whole.put(id, media.recheckedFile(id));
            } catch (DamagedMediaException e) {
                // The rest are read too, so that all repairs start at once.
            }
        }
        List<DamagedFile> damaged = QuarkusTransaction.requiringNew().call(() -> damaged(study)).stream()
                .filter(file ->
                        file.path() == null && views.contains(file.sha256()) && !whole.containsKey(file.sha256()))
                .toList();
        List<DamagedFile> lost =
                damaged.stream().filter(file -> file.failure() != null).toList();
        if (whole.size() + lost.size() < views.size()) {
            throw Problem.unavailable(describe(damaged) + " Try again once it is encoded again, or download the"
                    + " dataset without videos.");
        }
        return new Exportable(whole, lost);
    }

    private static String describe(List<DamagedFile> damaged) {
        return damaged.stream()
                        .findFirst()
                        .map(file -> file.title() + " is " + file.damage().word())
                        .orElse("A view was damaged")
                + (damaged.size() > 1 ? ", and " + (damaged.size() - 1) + " more are damaged." : ".");
    }

    private static Map<String, List<String>> stimuliByView(Study study) {
        return showings(study).stream()
                .collect(Collectors.groupingBy(
                        Showing::media,
                        LinkedHashMap::new,
                        Collectors.mapping(Showing::stimulus, Collectors.toList())));
    }

    /** Without the views themselves, whose frame indexes are large. */
    private static List<Showing> showings(Study study) {
        return Stimulus.getEntityManager()
                .createQuery(
                        "select s.leftView.media, s.rightView.media, s.source, s.name from Stimulus s"
                                + " where s.studyId = ?1 order by s.id",
                        Object[].class)
                .setParameter(1, study.id)
                .getResultList()
                .stream()
                .flatMap(row -> Stream.of(row[0], row[1])
                        .distinct()
                        .map(id -> new Showing((String) id, (String) row[2], (String) row[3])))
                .toList();
    }
}

package vergence.study;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.panache.common.Sort;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.persistence.LockModeType;
import jakarta.transaction.Transactional;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import vergence.platform.Problem;
import vergence.platform.Secrets;

/** The life of a study: created as a draft, opened, closed. */
@ApplicationScoped
public class Studies {
    /** Anyone who knows a study's link can take part, so part of it is random: 60 bits. */
    static final int SLUG_SECRET_LENGTH = 12;

    private static final int SLUG_WORDS_LENGTH = 24;

    private static final String NOT_DELETED = "slug = ?1 and deletedAt is null";

    /** Training must not show the test's content, and few researchers have a clip to spare. */
    private static final String RENDERED_TRAINING = "{scene: meadow, duration: 3, training: true}";

    private static final String TRAINING_SOURCE = "training";

    private final Preparations preparations;
    private final Members members;
    private final MediaChecks media;
    private final Event<StudyOpened> opened;

    Studies(Preparations preparations, Members members, Event<StudyOpened> opened, MediaChecks media) {
        this.media = media;
        this.members = members;
        this.opened = opened;
        this.preparations = preparations;
    }

    /** Newest first, without pilots. */
    public List<Study> visibleTo(String account) {
        return Study.list("id in ?1 and deletedAt is null", Sort.descending("id"), members.studyIdsOf(account));
    }

    public List<Study> pilotsOf(Study study) {
        return Study.list("pilotOf = ?1 and deletedAt is null", Sort.descending("id"), study.id);
    }

    public Optional<Study> originalOf(Study pilot) {
        return Optional.ofNullable(pilot.pilotOf).flatMap(id -> Study.findByIdOptional(id));
    }

    /** The slug of the study that a pilot tries out, deleted or not. Empty for any other study. */
    public Optional<String> originalSlugOf(String slug) {
        return Study.getEntityManager()
                .createQuery(
                        "select original.slug from Study original, Study pilot"
                                + " where pilot.slug = ?1 and original.id = pilot.pilotOf",
                        String.class)
                .setParameter(1, slug)
                .getResultList()
                .stream()
                .findFirst();
    }

    public Optional<Study> find(String slug) {
        return Study.<Study>find(NOT_DELETED, slug).firstResultOptional();
    }

    public Study get(String slug) {
        return find(slug).orElseThrow(Studies::noSuchStudy);
    }

    /** A design with training clips but no training source gets a rendered one, which the researcher can replace. */
    @Transactional
    public Study create(Design design, String owner) {
        return create(slugFor(design.title()), design, owner, false);
    }

    /** As {@link #create}, but a file that lists its own training clips, as every export does, gets no source added. */
    @Transactional
    public Study createAsWritten(String fileName, byte[] content, String owner) {
        Design design = StudyFile.read(fileName, content);
        return new YamlDocument(fileName, content).root.has("training")
                ? storeOwned(Study.draft(slugFor(design.title()), design), owner)
                : create(design, owner);
    }

    @Transactional
    Study create(String slug, Design design, String owner, boolean simulated) {
        Study study = Study.draft(slug, withTrainingSource(design));
        study.simulated = simulated;
        return storeOwned(study, owner);
    }

    private Study storeOwned(Study study, String owner) {
        members.add(store(study, List.of()).id, owner, true);
        return study;
    }

    Study store(Study study, List<UploadedFile> files) {
        study.persist();
        files.forEach(file -> UploadedFile.add(study, file.path, file.media, file.bytes));
        preparations.align(study);
        return study;
    }

    public List<SourceStatus> sources(Study study) {
        return preparations.status(study);
    }

    /** Why the study cannot open yet. */
    public List<String> obstacles(Study study) {
        return Obstacles.of(study.design(), preparations.status(study));
    }

    /** Freezes the design. Opening a closed study lets people join again. */
    public Study open(String slug) {
        requireWholeViews(slug);
        return openChecked(slug);
    }

    /** Comes before any lock, since it reads every view. */
    void requireWholeViews(String slug) {
        media.requireWholeViews(QuarkusTransaction.requiringNew().call(() -> get(slug)));
    }

    @Transactional
    Study openChecked(String slug) {
        // Nothing in the archive recruits. This comes first, since a study is locked before its pilots.
        Study.update(
                "update Study s set s.archived = false"
                        + " where s.archived = true and s.id in (select p.pilotOf from Study p where p.slug = ?1)",
                slug);
        Study study = lock(slug);
        if (study.state == Study.State.DRAFT) {
            List<String> obstacles = obstacles(study);
            if (!obstacles.isEmpty()) {
                throw Problem.conflict("The study cannot open yet. " + String.join(" ", obstacles));
            }
            study.openedAt = Instant.now();
            opened.fire(new StudyOpened(study));
        }
        study.state = Study.State.OPEN;
        study.closedAt = null;
        study.archived = false;
        return study;
    }

    /** Its pilots close with it. */
    @Transactional
    public Study close(String slug) {
        Study study = lock(slug);
        if (study.state == Study.State.DRAFT) {
            throw Problem.conflict("The study has not been opened.");
        }
        closeWithPilots(study);
        return study;
    }

    /** For a locked study in any state: a draft stays one. */
    static void closeWithPilots(Study study) {
        Study.update(
                "state = ?1, closedAt = ?2 where pilotOf = ?3 and state = ?4",
                Study.State.CLOSED,
                Instant.now(),
                study.id,
                Study.State.OPEN);
        if (study.state == Study.State.OPEN) {
            study.state = Study.State.CLOSED;
            study.closedAt = Instant.now();
        }
    }

    /** Holds the study until the caller's transaction ends, so that it cannot open halfway through a change. */
    static Study lockDraft(String slug) {
        return requireDraft(lock(slug));
    }

    static Study requireDraft(Study study) {
        if (study.state != Study.State.DRAFT) {
            throw Problem.conflict("The study has been opened, so its design and sources can no longer change.");
        }
        return study;
    }

    static Study lock(String slug) {
        return Study.<Study>find(NOT_DELETED, slug)
                .withLock(LockModeType.PESSIMISTIC_WRITE)
                .firstResultOptional()
                .orElseThrow(Studies::noSuchStudy);
    }

    static Problem noSuchStudy() {
        return Problem.notFound("There is no study at this address.");
    }

    private static Design withTrainingSource(Design design) {
        boolean needed = !design.training().isEmpty()
                && design.training().stream()
                        .noneMatch(clip -> design.condition(clip.condition()).supplied())
                && design.sources().stream().noneMatch(Source::training)
                && design.source(TRAINING_SOURCE).isEmpty();
        return needed
                ? DesignEdits.withClip(
                        design, TRAINING_SOURCE, null, RENDERED_TRAINING.getBytes(StandardCharsets.UTF_8))
                : design;
    }

    static String slugFor(String title) {
        String words = Normalizer.normalize(title, Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9]+", "-");
        words = words.substring(0, Math.min(words.length(), SLUG_WORDS_LENGTH)).replaceAll("^-|-$", "");
        return (words.isEmpty() ? "study" : words) + "-" + Secrets.token(SLUG_SECRET_LENGTH);
    }
}

package vergence.panel;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.CollectionTable;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.LockModeType;
import jakarta.persistence.MapKeyColumn;
import java.time.Instant;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import vergence.platform.Problem;
import vergence.platform.Secrets;
import vergence.study.Recruiting;
import vergence.study.Study;

/** A person who consented to one study, and how far they have come. Trials are answered strictly in order. */
@Entity
class Participant extends PanacheEntityBase {
    /** The display of a session, or of a whole study, that has only 2D stimuli. */
    static final String FLAT_DISPLAY = "2d";

    private static final int COMPLETION_CODE_LENGTH = 10;

    enum Status {
        ACTIVE,
        FINISHED,
        SCREENED_OUT,
        STOPPED,
        WITHDRAWN;

        String id() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    Long id;

    long studyId;
    String pseudonym;
    String keyHash;

    /** Drawn on joining, and shown to nobody until it is earned. */
    String completionCode;

    /** The id on a recruiting platform, or an invitation's token. */
    @Nullable
    String platformId;

    /** That id in lower case, by which it is unique. */
    @Nullable
    String platformKey;

    @Nullable
    String platformStudy;

    @Nullable
    String platformSession;

    int secondAttempts;

    @Enumerated(EnumType.STRING)
    Status status = Status.ACTIVE;

    boolean questioned;

    @ElementCollection
    @CollectionTable(name = "participant_answer", joinColumns = @JoinColumn(name = "participant_id"))
    @MapKeyColumn(name = "question")
    @Column(name = "answer", nullable = false)
    Map<String, String> answers = new HashMap<>();

    @Nullable
    String display;

    boolean swapped;

    /** A rater's scores are normalised together, so the stereo ones must all come from one display. */
    boolean displayFixed;

    boolean checked;

    /** Empty until the checks are passed, and then for good. */
    String groupName = "";

    String stratum = "";

    @Enumerated(EnumType.STRING)
    AllocationLedger.Claim claim = AllocationLedger.Claim.NONE;

    /** Over all their sessions, training included. */
    int trials;

    /** How many trials are stored, which is also the position of the current one. */
    int answered;

    int countedTrials;
    int countedAnswered;

    /** Ratings that were refused because the clip could not have played. */
    int earlyRatings;

    boolean judgedUsable;
    boolean judgedPaid;

    /** One to a line. */
    String reasons = "";

    @Nullable
    Boolean ruledUsable;

    @Nullable
    Boolean ruledPaid;

    int revision;

    Instant consentedAt;
    Instant activeAt;

    /** The earliest moment at which the current trial's clip can have begun. */
    Instant trialSince;

    @Nullable
    Instant endedAt;

    /** Not yet stored. */
    static Participant newcomer(Study study, String pseudonym, String keyHash) {
        Participant participant = new Participant();
        participant.studyId = study.id;
        participant.pseudonym = pseudonym;
        participant.keyHash = keyHash;
        participant.completionCode = Secrets.token(COMPLETION_CODE_LENGTH).toUpperCase(Locale.ROOT);
        participant.consentedAt = Instant.now();
        participant.activeAt = participant.consentedAt;
        participant.trialSince = participant.consentedAt;
        participant.questioned = study.design().questions().isEmpty();
        return participant;
    }

    /** The lock puts a participant's requests in line. It is always taken before the study's, never after. */
    static Participant lock(Study study, ParticipantLink link) {
        return lockWhere(study, "keyHash", link.keyHash()).orElseThrow(Participant::unknown);
    }

    static Optional<Participant> lockWhere(Study study, String field, String value) {
        return Participant.<Participant>find("studyId = ?1 and " + field + " = ?2", study.id, value)
                .withLock(LockModeType.PESSIMISTIC_WRITE)
                .singleResultOptional();
    }

    static Participant read(Study study, ParticipantLink link) {
        return Participant.<Participant>find("studyId = ?1 and keyHash = ?2", study.id, link.keyHash())
                .singleResultOptional()
                .orElseThrow(Participant::unknown);
    }

    private static Problem unknown() {
        return Problem.notFound(
                "There is no such session in this study. If you carried on in another browser, reload this page.");
    }

    Trial trial(int position) {
        return Trial.<Trial>find(
                        "from Trial t join fetch t.session where t.participantId = ?1 and t.position = ?2",
                        id,
                        position)
                .singleResultOptional()
                .orElseThrow(() -> noTrial(position));
    }

    static Problem noneCalled(String pseudonym) {
        return Problem.notFound("The study has no participant " + pseudonym + ".");
    }

    static Problem noTrial(int position) {
        return Problem.notFound("The session has no trial " + position + ".");
    }

    void identify(@Nullable String onPlatform) {
        platformId = onPlatform;
        platformKey = onPlatform == null ? null : onPlatform.toLowerCase(Locale.ROOT);
    }

    /** The code for the way in which they ended, if that way has one. */
    Optional<String> earnedCode(Study study) {
        Recruiting recruiting = Admission.recruiting(study);
        Optional<String> finished = Optional.of(Objects.requireNonNullElse(recruiting.finishedCode(), completionCode));
        return switch (status) {
            case FINISHED -> finished;
            case SCREENED_OUT ->
                Optional.of(Objects.requireNonNullElse(recruiting.screenedOutCode(), "OUT-" + completionCode));
            case WITHDRAWN -> judgedPaid ? finished : Optional.empty();
            case ACTIVE, STOPPED -> Optional.empty();
        };
    }

    boolean allocated() {
        return !groupName.isEmpty();
    }

    boolean usable() {
        return ruledUsable == null ? judgedUsable : ruledUsable;
    }

    boolean paid() {
        return ruledPaid == null ? judgedPaid : ruledPaid;
    }

    boolean silent(Study study) {
        return activeAt.isBefore(Instant.now().minus(study.design().allocation().patience()));
    }

    /** Someone at work when the study closes may finish and earn their code; someone who left may not return. */
    boolean shutOutOf(Study study) {
        return study.state != Study.State.OPEN && silent(study);
    }

    /** Stores the current trial's scores and moves on, in the caller's transaction. */
    void record(Trial current, Map<String, Double> scores, Instant now) {
        boolean flat = current.session.flat;
        current.display = flat ? FLAT_DISPLAY : display;
        current.swapped = swapped && !flat;
        current.ratedAt = now;
        current.scores.putAll(scores);
        answered++;
        if (current.kind != Trial.Kind.TRAINING) {
            countedAnswered++;
            displayFixed |= !flat;
        }
        activeAt = now;
        trialSince = now;
    }
}

package vergence.panel;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import vergence.platform.Problem;
import vergence.platform.Secrets;
import vergence.study.Recruiting;
import vergence.study.Study;

/** Decides who may take part, and knows those who come back. It works in the caller's transaction. */
@ApplicationScoped
class Admission {
    /** An id that has had its turn. The attempt is noted, so the transaction must commit in spite of it. */
    static final class SecondAttempt extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    private static final int PSEUDONYM_LENGTH = 8;

    /** Also refuses a platform's placeholder that was never filled in, which everybody would share. */
    private static final Pattern ID = Pattern.compile("[\\p{L}\\p{N}_.:@+=-]{1,128}");

    private static final Recruiting OPEN_TO_ALL = new Recruiting(Recruiting.Mode.OPEN, "id", null, null, null);

    private final AllocationLedger ledger;
    private final StimulusCatalogue catalogue;
    private final Invitations invitations;
    private final PlainSql sql;

    Admission(AllocationLedger ledger, StimulusCatalogue catalogue, Invitations invitations, PlainSql sql) {
        this.ledger = ledger;
        this.catalogue = catalogue;
        this.invitations = invitations;
        this.sql = sql;
    }

    /** A pilot is run again and again by the researcher, who must not be sent to a platform with a real code. */
    static Recruiting recruiting(Study study) {
        return study.pilot ? OPEN_TO_ALL : study.design().recruiting();
    }

    /**
     * The participant whom this browser or this id belongs to, locked; or nobody, if a newcomer would be welcome.
     *
     * @param query the parameters of the link by which they came
     */
    Optional<Participant> recognise(Study study, ParticipantLink link, Map<String, @Nullable String> query) {
        queueOn(study.id + "/key/" + link.keyHash());
        Optional<Participant> known = Participant.lockWhere(study, "keyHash", link.keyHash());
        if (known.isPresent()) {
            return known;
        }
        requireRealAndOpened(study);
        String id = id(study, query);
        if (id != null) {
            String lowered = id.toLowerCase(Locale.ROOT);
            queueOn(study.id + "/id/" + lowered);
            known = Participant.lockWhere(study, "platformKey", lowered);
            if (known.isPresent()) {
                moveTo(link, known.get(), prolific(study, query, "SESSION_ID"));
                return known;
            }
        }
        if (study.state != Study.State.OPEN) {
            throw ParticipantActions.closed();
        }
        if (!ledger.anyFree(study)) {
            throw Problem.conflict("Every place in this study is taken. One may come free, so please try again later.");
        }
        return Optional.empty();
    }

    /** For someone whom {@link #recognise} has just found to be a newcomer. */
    Participant admit(Study study, ParticipantLink link, Map<String, @Nullable String> query) {
        Participant participant = Participant.newcomer(study, "p-" + Secrets.token(PSEUDONYM_LENGTH), link.keyHash());
        participant.identify(id(study, query));
        participant.platformStudy = prolific(study, query, "STUDY_ID");
        participant.platformSession = prolific(study, query, "SESSION_ID");
        participant.display = catalogue.allFlat(study) ? Participant.FLAT_DISPLAY : null;
        participant.persist();
        return participant;
    }

    /** Requests for one newcomer wait for each other, though there is no row to lock yet. */
    private void queueOn(String name) {
        sql.run("select pg_advisory_xact_lock(hashtextextended(?, 0))", name);
    }

    private static void moveTo(ParticipantLink link, Participant participant, @Nullable String platformSession) {
        if (participant.status != Participant.Status.ACTIVE
                || !Objects.equals(participant.platformSession, platformSession)) {
            participant.secondAttempts++;
            throw new SecondAttempt();
        }
        participant.keyHash = link.keyHash();
    }

    private static void requireRealAndOpened(Study study) {
        if (study.simulated) {
            throw Problem.conflict("This study is simulated, and takes no real participants.");
        }
        if (study.state == Study.State.DRAFT) {
            throw Problem.conflict("This study has not opened yet.");
        }
    }

    private @Nullable String id(Study study, Map<String, @Nullable String> query) {
        Recruiting recruiting = recruiting(study);
        Optional<String> parameter = recruiting.identifiedBy();
        String id = parameter.map(name -> value(query, name)).orElse(null);
        if (id == null && parameter.isPresent() && recruiting.mode() != Recruiting.Mode.LAB) {
            throw Problem.invalid("This link lacks its '" + parameter.get()
                    + "', which says who you are. Please open the whole link that you were given.");
        }
        if (id != null && recruiting.mode() == Recruiting.Mode.INVITATION && !invitations.exists(study, id)) {
            throw Problem.forbidden("This invitation is not valid. Please open the whole link that you were sent.");
        }
        return id;
    }

    private static @Nullable String prolific(Study study, Map<String, @Nullable String> query, String name) {
        return recruiting(study).mode() == Recruiting.Mode.PROLIFIC ? value(query, name) : null;
    }

    private static @Nullable String value(Map<String, @Nullable String> query, String name) {
        String value = Objects.requireNonNullElse(query.get(name), "").strip();
        if (!value.isEmpty() && !ID.matcher(value).matches()) {
            throw Problem.invalid("The link's '" + name + "' is not an id: it may have up to 128 letters, digits and"
                    + " _ . : @ + = -. Please tell the person who runs the study.");
        }
        return value.isEmpty() ? null : value;
    }
}
